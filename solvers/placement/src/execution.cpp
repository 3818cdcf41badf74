#include "execution.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "views.hpp"

namespace weft::placement {

// Every point that is still to come is at the clock or later. So only constraints without a gap can hold back
// a start that is at the clock, and they are followed backward through the points of tasks.
bool is_due(const PartialPlan& plan, TokenId token) {
  const timelines::Token& own = plan.timelines[token];
  if (plan.earliest(own.start) > plan.now()) {
    return false;
  }
  using Trace = std::pair<stn::PointId, bool>;  // And whether only the times matter on the way from it.
  std::set<Trace> seen;
  bool waits = false;
  for (std::vector<Trace> open{{own.start, false}}; !open.empty() && !waits;) {
    const auto [point, loose_so_far] = open.back();
    open.pop_back();
    plan.network.for_each_into(point, [&, loose_so_far = loose_so_far](stn::ConstraintId id) {
      const auto [from, to, gap] = plan.network[id];
      const TokenId other = plan.timelines.token_at(from);
      if (gap < Time{} || from == stn::Network::origin || plan.network.is_fixed(from) || other == token) {
        return;
      }
      const bool loose = loose_so_far || plan.times.is_loose(id);
      // Two actions that start together wait for each other's predecessors, and not for each other.
      if (other.valid() && (!loose || from == plan.timelines[other].end)) {
        waits = true;
      } else if (seen.emplace(from, loose).second) {
        open.emplace_back(from, loose);
      }
    });
  }
  return !waits;
}

std::vector<Fact> effects_at_present(const PartialPlan& plan, const Step& running) {
  const Action& action = plan.model().domain().actions[running.action];
  htn::Cells& cells = plan.engine.cells;
  Binding binding = bind_args(action.scope, htn::span_of(running.args));
  const PresentView present(plan);
  htn::Evaluator evaluator(plan.model(), present, action.scope, binding);
  evaluator.set_duration(plan.timelines[running.token].shortest);
  std::vector<htn::Change> changes;
  evaluator.ground(action.end_effects, cells, changes);
  std::map<CellId, Value> values;
  for (const htn::Change& change : changes) {
    Value& value = values.try_emplace(change.cell, cells.initial(change.cell)).first->second;
    value = change.applied_to(value);
  }
  std::vector<Fact> facts;
  facts.reserve(values.size());
  for (const auto& [cell, value] : values) {
    facts.push_back({cells.fluent(cell), {cells.args(cell).begin(), cells.args(cell).end()}, value});
  }
  return facts;
}

}  // namespace weft::placement
