#include <algorithm>

#include <fmt/format.h>

#include <weft/auction/hddl_team.hpp>
#include <weft/auction/team.hpp>

#include "auction_record.hpp"
#include "fleet.hpp"
#include "inputs.hpp"
#include "output.hpp"
#include "plan_output.hpp"

namespace weft::cli {
namespace {

std::vector<std::filesystem::path> further_inputs(const TeamCommand& command) {
  std::vector<std::filesystem::path> files = command.broker.files();
  for (const PrivateModel& own : command.private_models) {
    files.insert(files.end(), {own.domain, own.problem});
  }
  return files;
}

/// Each robot gets its private model, or else the team's.
auction::Outcome hold_in_process(const TeamCommand& command, const Model& model,
                                 const auction::GroundTree& tree, const SearchOptions& options) {
  const std::vector<std::string> agents = tree.agents();
  std::map<std::string, const PrivateModel*> private_models;
  for (const PrivateModel& own : command.private_models) {
    const auto agent = std::ranges::find(agents, fold_case(own.robot), fold_case);
    if (agent == agents.end()) {
      throw InputError(
          fmt::format("--private names '{}', which is not one of {}", own.robot, fmt::join(agents, ", ")));
    }
    if (!private_models.emplace(*agent, &own).second) {
      throw InputError(fmt::format("--private names '{}' twice", own.robot));
    }
  }
  auction::Team team({}, {}, options.stop);
  for (const std::string& agent : agents) {
    const PrivateModel* own = private_models[agent];
    team.add(agent,
             auction::make_pricer(own != nullptr ? load_model_of(agent, own->domain, own->problem) : model,
                                  bundled_plugins(), agent, command.agents, options));
  }
  return team.share(tree.mission(), command.rules);
}

}  // namespace

Exit run(const TeamCommand& command) {
  const PlanOutput output(command.plan, further_inputs(command));
  const Model model = load_model(command.plan.domain, command.plan.problem);
  const auction::GroundTree tree(model, command.agents, command.depth);
  if (!tree.first_cut().empty()) {
    report(
        fmt::format("weft: warning: {} is sold whole: the tree is cut at depth {}, at recursion, and where "
                    "it grows too wide",
                    tree.first_cut(), command.depth));
  }
  const SearchOptions options = output.search_options();
  // The rest of the time is for the plan.
  SearchOptions for_bidding = options;
  for_bidding.stop.deadline -= as_millis(command.plan.time_limit / 2);
  const std::optional<auction::Outcome> result =
      command.broker.address
          ? share_on_broker(command.broker, tree.agents(), tree.mission(), command.rules, for_bidding.stop)
          : hold_in_process(command, model, tree, for_bidding);
  if (!result) {
    return Exit::gave_up;
  }
  const auction::Outcome& outcome = *result;
  const bool knows_the_robots = !command.broker.address && command.private_models.empty();
  const auction::MergedPlan merged =
      tree.merge(outcome, bundled_plugins(), options,
                 knows_the_robots ? auction::Fallback::reassign : auction::Fallback::none);
  if (!merged.reassigned.empty()) {
    report(fmt::format(
        "weft: warning: the awards make no whole plan, so the scheduler has chosen the robots for {}",
        count_of(merged.reassigned.size(), "request")));
  }
  const auto amend = [&](std::string text) {
    return add_auction_record(std::move(text), command.plan.format, model, outcome, merged.reassigned);
  };
  return output.finish(model, merged.plan,
                       fmt::format("makespan {}, after {}", merged.plan.makespan().brief(),
                                   count_of(outcome.rounds.size(), "round")),
                       amend);
}

}  // namespace weft::cli
