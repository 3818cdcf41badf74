#include "improvement.hpp"

#include <algorithm>

#include <weft/improve/improver.hpp>

namespace weft::scheduling {

Progress improve_outcome(Outcome& outcome, const Model& model, const plugin::Plugins& plugins,
                         const SearchOptions& options) {
  if (outcome.board->schedule() == nullptr) {
    return {};
  }
  const auto search = [&](std::vector<RequestId> requests, Time to_beat) {
    const bool serves_all = requests.size() == model.problem().requests.size();
    improve::Brief brief{model,
                         plugins,
                         std::move(requests),
                         outcome.board->schedule()->size(),
                         settings_for(options),
                         options.objective == Objective::least_disruption ? 0 : options.effort,
                         options.threads,
                         options.on_progress};
    brief.settings.with_goal = serves_all;
    return improve::improve(brief, to_beat);
  };
  const auto value = [&] { return improve::value_of(*outcome.board->schedule(), options.objective); };

  std::vector<RequestId> wanted = outcome.placed;
  for (const Refusal& refusal : outcome.refusals) {
    if (!refusal.proved) {
      wanted.push_back(refusal.request);
    }
  }
  improve::Improvement found =
      wanted.size() > outcome.placed.size() ? search(wanted, Time::infinity()) : improve::Improvement{};
  if (found.schedule) {
    outcome.placed = std::move(wanted);
    std::erase_if(outcome.refusals, [](const Refusal& refusal) { return !refusal.proved; });
  } else {
    found = search(outcome.placed, value());
  }
  if (found.schedule) {
    outcome.board = std::make_unique<Board>(std::move(found.schedule));
  }
  return {value(), found.bound, 1};
}

}  // namespace weft::scheduling
