// The experiments of Li, Patra and Nau, and the rail cell with failing commands.

#include <algorithm>

#include <fmt/core.h>

#include <weft/hddl_ext/reader.hpp>

#include "acting/crew.hpp"
#include "acting/dirt.hpp"
#include "acting/rail_arms.hpp"
#include "acting/studies.hpp"
#include "common/runner.hpp"

namespace weft::experiments {
namespace {

using examples::Study;

Study shown(Study study) {
  fmt::print("{}\n", as_table(study));
  return study;
}

double mean_of(const Study::Row& row) {
  return row.sample.mean();
}

std::string means_of(std::span<const Study::Row> rows) {
  std::string text;
  for (const Study::Row& row : rows) {
    text += fmt::format("{}{:.2f}", text.empty() ? "" : ", ", mean_of(row));
  }
  return text;
}

void compare_roombas(const Setting& setting, Scoreboard& scoreboard) {
  const examples::Problems problems{setting.runs, setting.seed};
  shown(study_one_roomba(problems));
  const Study team = shown(study_four_roombas(problems));
  shown(study_four_roombas(problems, 20));
  shown(study_four_roombas(problems, 40));
  scoreboard.check("D-UPOM, greedy with communication, greedy without and simple come in that order",
                   means_of(team.rows),
                   std::ranges::adjacent_find(team.rows, std::less_equal{}, mean_of) == team.rows.end());
  const Study drone = shown(study_the_drone(problems));
  scoreboard.check("a planning drone beats a reactive one", means_of(std::span{drone.rows}.first(2)),
                   mean_of(drone.rows[0]) > mean_of(drone.rows[1]));
}

void compare_rollouts(const Setting& setting, Scoreboard& scoreboard) {
  const Study study = shown(examples::study_spring_doors({setting.runs, setting.seed}));
  scoreboard.check("efficiency rises with the rollouts", means_of(study.rows),
                   std::ranges::adjacent_find(study.rows, std::greater_equal{}, mean_of) == study.rows.end());
}

/// The first decision of a roomba is its hardest, with all piles to choose from and all its time to go.
void time_decisions(const Setting& setting, Scoreboard& scoreboard) {
  const examples::RoombaDomain kind(examples::Tactic::any, true);
  fmt::print("| Seconds ahead | Milliseconds for a decision with 100 rollouts | Slowest |\n|---|---|---|\n");
  for (const int seconds : {9, 20, 40, 200}) {
    Sample times;
    double slowest = 0;
    for (std::uint64_t seed = setting.seed; seed < setting.seed + setting.runs; ++seed) {
      Random random(seed);
      examples::Crew crew;
      auto& roomba = crew.add(
          "r0", kind.domain,
          examples::Roomba{.tenths_left = 10 * seconds, .piles = examples::scattered_piles(10, random)},
          {.utility = acting::Utility::reward, .seed = seed});
      roomba.start(kind.clean_set(examples::all_piles));
      const double millis = 1000 * seconds_for([&] { roomba.tick(); });
      times.add(millis);
      slowest = std::max(slowest, millis);
    }
    fmt::print("| {} | {} | {:.2f} |\n", seconds, times.with_error(3), slowest);
    if (seconds == 20) {
      scoreboard.check("a decision with 100 rollouts within 2 ms (paper: 190 ms an action)",
                       fmt::format("{:.2f} ms", times.mean()), times.mean() <= 2);
    }
  }
}

void work_shifts(const Setting& setting, Scoreboard& scoreboard) {
  const std::filesystem::path folder = WEFT_SOURCE_DIR "/examples/rail_cell";
  const Model model = hddl::read_files(folder / "domain.hddl", folder / "problem.hddl").model;
  fmt::print(
      "| Commands that fail | Delivered | Put off | Collisions | Failures | Reported | End of the shift "
      "|\n|---|---|---|---|---|---|---|\n");
  for (const int percent : {0, 5, 20}) {
    examples::Shift all;
    Sample ends;
    for (std::uint64_t run = 0; run < 5 * setting.runs; ++run) {
      const examples::Shift shift = examples::work_a_shift(model, percent / 100.0, setting.seed + run);
      for (const auto count : {&examples::Shift::requests, &examples::Shift::delivered,
                               &examples::Shift::put_off, &examples::Shift::collisions,
                               &examples::Shift::failed_commands, &examples::Shift::failed_actions}) {
        all.*count += shift.*count;
      }
      ends.add(shift.end.to_number());
    }
    fmt::print("| {}% | {} of {} | {} | {} | {} | {} | {} |\n", percent, all.delivered, all.requests,
               all.put_off, all.collisions, all.failed_commands, all.failed_actions, ends.with_error(1));
    if (percent == 5) {
      scoreboard.check(
          "with 5% of commands failing, the rail cell delivers every request without a collision",
          fmt::format("{} of {}, {} collisions", all.delivered, all.requests, all.collisions),
          all.delivered == all.requests && all.collisions == 0);
    }
  }
}

}  // namespace
}  // namespace weft::experiments

int main(int argc, char** argv) {
  using namespace weft::experiments;
  return run({"acting",
              100,
              {{"dirt", compare_roombas},
               {"doors", compare_rollouts},
               {"speed", time_decisions},
               {"rail", work_shifts}}},
             argc, argv);
}
