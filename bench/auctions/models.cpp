// The auctions as `weft team` holds them, on HDDL models.

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <weft/auction/hddl_team.hpp>
#include <weft/auction/team.hpp>
#include <weft/core/random.hpp>
#include <weft/core/source.hpp>
#include <weft/generator/rail_problem.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>

#include "experiments.hpp"

namespace weft::experiments {
namespace {

using auction::Protocol;

constexpr std::array protocols{std::pair{"ssi", Protocol::ssi}, std::pair{"task-tree", Protocol::task_tree},
                               std::pair{"htn", Protocol::htn}};
constexpr std::array simultaneous{std::pair{"ssac", Protocol::ssac}, std::pair{"d-ssac", Protocol::d_ssac}};

/// Nothing unless it is valid and whole, and keeps to the awards.
std::optional<Plan> share(const Model& model, const char* agents, Protocol protocol) {
  const plugin::Plugins plugins{rail::make_plugin()};
  const auction::GroundTree tree(model, agents);
  auction::Team team;
  for (const std::string& robot : tree.agents()) {
    team.add(robot, auction::make_pricer(model, plugins, robot, agents));
  }
  auction::Rules rules = auction::rules_for_schedulers;
  rules.protocol = protocol;
  const Plan plan =
      tree.merge(team.share(tree.mission(), rules), plugins, {.effort = auction::merging_effort}).plan;
  return plan.unplanned.empty() ? std::optional{plan} : std::nullopt;
}

void add_models(const std::filesystem::path& domain, const std::filesystem::path& folder,
                std::vector<Model>& models) {
  std::error_code absent;
  std::vector<std::filesystem::path> files{std::filesystem::directory_iterator(folder, absent), {}};
  std::ranges::sort(files);
  for (const std::filesystem::path& file : files) {
    if (file.extension() == ".hddl" && file != domain) {
      models.push_back(hddl::read_files(domain, file).model);
    }
  }
}

double size_of(const Plan& plan) {
  return plan.makespan() > Time{} ? plan.makespan().to_number() : static_cast<double>(plan.actions.size());
}

void share_all(const char* title, const std::vector<Model>& models, const char* agents,
               Scoreboard& scoreboard) {
  std::vector<double> central;
  for (const Model& model : models) {
    Scheduler scheduler(model, {rail::make_plugin()});
    scheduler.plan_all();
    scheduler.improve();
    central.push_back(size_of(scheduler.plan()));
  }
  std::vector all(protocols.begin(), protocols.end());
  all.insert(all.end(), simultaneous.begin(), simultaneous.end());
  for (const auto& [name, protocol] : all) {
    Sample ratios;
    double slowest = 0;
    for (std::size_t index = 0; index < models.size(); ++index) {
      std::optional<Plan> plan;
      slowest = std::max(
          slowest, seconds_for([&, protocol = protocol] { plan = share(models[index], agents, protocol); }));
      if (plan) {
        ratios.add(size_of(*plan) / central[index]);
      }
    }
    const std::string valid =
        models.empty() ? "no files; see --data" : fmt::format("{} of {}", ratios.count(), models.size());
    fmt::print("| {} | {} | {} | {} | {:.2f} s |\n", title, name, valid, ratios.with_interval(2), slowest);
    scoreboard.check(fmt::format("valid plans by {} for {}", name, title), valid,
                     !models.empty() && ratios.count() == models.size());
  }
}

Model model_of(std::string_view domain, const std::string& problem) {
  return hddl::read(make_source("domain", std::string{domain}), make_source("problem", problem)).model;
}

/// The room service example, with 20 runners in 30 rooms.
Model large_hotel(std::uint64_t seed) {
  constexpr std::size_t rooms = 30;
  Random random(seed);
  std::string objects;
  std::string tasks;
  std::string facts;
  for (std::size_t room = 0; room < rooms; ++room) {
    objects += fmt::format("room{} - room ", room);
    for (std::size_t other = 0; other < rooms; ++other) {
      const auto gap = [](std::size_t one, std::size_t another) {
        return std::max(one, another) - std::min(one, another);
      };
      facts += fmt::format("(= (distance room{} room{}) {})", room, other,
                           3 * (gap(room % 6, other % 6) + gap(room / 6, other / 6)));
    }
  }
  for (std::size_t runner = 0; runner < 20; ++runner) {
    objects +=
        fmt::format("runner{} {{in = room{}, free_places = 2}} - runner ", runner, random.below(rooms));
  }
  for (std::size_t dish = 0; dish < 200; ++dish) {
    objects += fmt::format("dish{} {{at = room{}}} - dish ", dish, random.below(rooms));
    tasks += fmt::format("(serve dish{} room{})", dish, random.below(rooms));
  }
  return model_of(read_source(std::filesystem::path{WEFT_SOURCE_DIR} / "examples/tray/domain.hddl")->text,
                  fmt::format("(define (problem hotel) (:domain room_service) (:objects {}) (:htn :subtasks "
                              "(and {})) (:init {}))",
                              objects, tasks, facts));
}

}  // namespace

void share_public_problems(const Setting& setting, Scoreboard& scoreboard) {
  std::vector<Model> rails;
  add_models(setting.data / "rail/domain.hddl", setting.data / "rail/paper", rails);
  std::vector<Model> transports;
  for (const char* track : {"ipc2020/total-order/Transport", "ipc2020/partial-order/Transport"}) {
    add_models(setting.data / track / "domain.hddl", setting.data / track, transports);
  }
  fmt::print(
      "| Problems | Protocol | Valid | Makespan or actions, over `weft plan` | Slowest "
      "|\n|---|---|---|---|---|\n");
  share_all("the T-HTN paper's rails", rails, "robot", scoreboard);
  share_all("IPC Transport", transports, "vehicle", scoreboard);
}

void time_large_teams(const Setting& setting, Scoreboard& scoreboard) {
  constexpr std::size_t runs = 3;
  fmt::print(
      "20 robots and 200 tasks, from the model to the merged plan:\n| Model | Protocol | Seconds | Makespan "
      "|\n|---|---|---|---|\n");
  for (const bool on_a_rail : {false, true}) {
    for (const auto& [name, protocol] : protocols) {
      Sample times;
      Sample makespans;
      for (std::uint64_t seed = setting.seed; seed < setting.seed + runs; ++seed) {
        const Model model =
            on_a_rail ? model_of(generator::rail_domain(), generator::rail_problem({60, 20, 200}, seed))
                      : large_hotel(seed);
        std::optional<Plan> plan;
        times.add(seconds_for(
            [&, protocol = protocol] { plan = share(model, on_a_rail ? "robot" : "runner", protocol); }));
        makespans.add(plan ? size_of(*plan) : auction::unaffordable);
      }
      const char* title = on_a_rail ? "one rail" : "room service";
      fmt::print("| {} | {} | {} | {} |\n", title, name, times.with_interval(1), makespans.with_interval(0));
      scoreboard.check(fmt::format("20 robots share 200 tasks by {} ({}) within 5 s", name, title),
                       times.with_interval(1) + " s",
                       times.mean() <= 5 && makespans.mean() != auction::unaffordable);
    }
  }
}

}  // namespace weft::experiments
