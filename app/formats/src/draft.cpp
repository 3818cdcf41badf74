#include "draft.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace weft::formats {
namespace {

/// Sorted rather than hashed, so that no choice of ids makes it slow.
class IdTable {
 public:
  IdTable(const Draft& draft, const Input& input) : input_(input), has_parent_(draft.tasks.size()) {
    entries_.reserve(draft.actions.size() + draft.tasks.size());
    for (std::size_t i = 0; i < draft.actions.size(); ++i) {
      entries_.push_back({draft.actions[i].id, StepId{i}});
    }
    for (std::size_t i = 0; i < draft.tasks.size(); ++i) {
      entries_.push_back({draft.tasks[i].id, PlannedTaskId{i}});
    }
    std::ranges::stable_sort(entries_, {}, &Entry::number);
    if (const auto twin = std::ranges::adjacent_find(entries_, {}, &Entry::number); twin != entries_.end()) {
      throw input.error(std::max(twin[0].id.offset, twin[1].id.offset),
                        fmt::format("the id {} is defined twice", twin->number()));
    }
  }

  StepId step(FileId id) const {
    const PlanNode found = node(id);
    if (!std::holds_alternative<StepId>(found)) {
      throw input_.mismatch(id.offset, fmt::format("the id {} names a task, not an action", id.number));
    }
    return std::get<StepId>(found);
  }

  PlanPoint point(const Draft::Point& point) const {
    return {point.action ? step(*point.action) : StepId{}, point.endpoint};
  }

  std::vector<PlanNode> adopt(const std::vector<FileId>& ids) {
    std::vector<PlanNode> children;
    children.reserve(ids.size());
    for (const FileId id : ids) {
      const auto* task = std::get_if<PlannedTaskId>(&children.emplace_back(node(id)));
      if (task != nullptr && std::exchange(has_parent_[*task], 1) != 0) {
        throw input_.mismatch(
            id.offset, fmt::format("the task {} is in the task tree twice, or below itself", id.number));
      }
    }
    return children;
  }

 private:
  struct Entry {
    FileId id;
    PlanNode node;

    std::uint64_t number() const { return id.number; }
  };

  PlanNode node(FileId id) const {
    // Most files number their entries without gaps.
    if (id.number < entries_.size() && entries_[id.number].number() == id.number) {
      return entries_[id.number].node;
    }
    const auto found = std::ranges::lower_bound(entries_, id.number, {}, &Entry::number);
    if (found == entries_.end() || found->number() != id.number) {
      throw input_.mismatch(id.offset, fmt::format("no action or task has the id {}", id.number));
    }
    return found->node;
  }

  const Input& input_;
  std::vector<Entry> entries_;
  IdVector<PlannedTaskId, char> has_parent_;
};

}  // namespace

Plan link(Draft draft, const Input& input) {
  const auto start = [](const Draft::Action& action) { return action.planned.start; };
  if (!std::ranges::is_sorted(draft.actions, {}, start)) {
    std::ranges::stable_sort(draft.actions, {}, start);
  }
  IdTable ids(draft, input);
  Plan plan{.unplanned = std::move(draft.unplanned)};
  plan.actions.reserve(draft.actions.size());
  for (Draft::Action& action : draft.actions) {
    for (const FileId awaited : action.after) {
      action.planned.after.push_back(ids.step(awaited));
    }
    plan.actions.add(std::move(action.planned));
  }
  for (const Draft::Request& request : draft.requests) {
    plan.requests.push_back({request.request, ids.adopt(request.roots)});
  }
  for (Draft::Task& task : draft.tasks) {
    task.planned.children = ids.adopt(task.children);
    plan.tasks.add(std::move(task.planned));
  }
  for (const Draft::Constraint& constraint : draft.constraints) {
    plan.constraints.push_back(
        {ids.point(constraint.from), ids.point(constraint.to), constraint.min, constraint.max});
  }
  return plan;
}

}  // namespace weft::formats
