#include "doubts.hpp"

#include <algorithm>
#include <set>

#include "draft.hpp"

namespace weft::placement {

bool displaces_own_resources(const PartialPlan& plan) {
  std::set<ObjectId> displaced;
  std::set<ObjectId> in_repairs;
  for (const Step& step : plan.steps) {
    const htn::Args resources = resources_of(plan.model(), step);
    if (step.is_repair()) {
      in_repairs.insert(resources.begin(), resources.begin() + (resources.empty() ? 0 : 1));
      continue;
    }
    for (const ObjectId resource : resources) {
      if (displaced.contains(resource)) {
        return true;
      }
      in_repairs.erase(resource);
    }
    displaced.merge(in_repairs);
    in_repairs.clear();
  }
  return false;
}

bool timelines_have_guessed(const PartialPlan& plan) {
  const auto has_syncs = [](const Network& network) { return !network.syncs.empty(); };
  const bool may_push = plan.engine.starts_interfere ||
                        std::ranges::any_of(plan.model().domain().methods, has_syncs, &Method::body) ||
                        std::ranges::any_of(plan.model().problem().requests, has_syncs, &Request::network);
  return plan.timelines.has_parted_ends() || (plan.timelines.has_chosen_lanes() && may_push);
}

bool slots_may_miss(const PartialPlan& plan, const Step& step, CellId cell) {
  if (!plan.timelines.value_at(cell, {})) {
    return false;
  }
  const bool reads_at_end = step.action.valid() && !plan.model().domain().actions[step.action].at_end.empty();
  bool may_overlap = false;
  for (NodeId node = plan.tree[step.leaf.node].parent; node.valid(); node = plan.tree[node].parent) {
    may_overlap = may_overlap || !plan.tree.shape(node).total;
  }
  return (may_overlap && plan.engine.starts_interfere) ||
         (reads_at_end && (may_overlap || !plan.model().problem().timed_facts.empty()));
}

bool others_may_help(const Engine& engine, RequestId request, const FailureLog& log) {
  const htn::Touches& touches = engine.hierarchy.touches();
  const auto may_help = [&](const Subtask& subtask) {
    std::vector<ObjectId> args;
    std::ranges::transform(subtask.args, std::back_inserter(args),
                           [](const Term& arg) { return arg.constant.object(); });
    return std::ranges::any_of(log.wanting(), [&](CellId cell) {
      const FluentId fluent = engine.cells.fluent(cell);
      return fluent.valid() &&
             std::ranges::any_of(touches.of(subtask.task, fluent), [&](const htn::Touch& touch) {
               return touches.may_hit(touch, args, engine.cells.args(cell));
             });
    });
  };
  const auto& requests = engine.model.problem().requests;
  for (const RequestId other : requests.ids()) {
    if (other != request && std::ranges::any_of(requests[other].network.subtasks, may_help)) {
      return true;
    }
  }
  return false;
}

}  // namespace weft::placement
