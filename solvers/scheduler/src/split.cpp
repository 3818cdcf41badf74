#include "split.hpp"

#include <algorithm>
#include <map>

#include <weft/core/describe.hpp>
#include <weft/htn/groups.hpp>

namespace weft::scheduling {

std::optional<Split> Split::of(const Model& whole) {
  if (whole.problem().requests.size() != 1) {
    return std::nullopt;
  }
  const Request& request = whole.problem().requests.front();
  const Network& network = request.network;
  std::vector<std::vector<SubtaskId>> components = htn::groups_of(network, network.ordering);
  if (components.size() < 2 || network.scope.parameter_count > 0 || !network.conditions.empty() ||
      !network.syncs.empty()) {
    return std::nullopt;
  }
  Problem problem = whole.problem();
  problem.requests.clear();
  IdVector<SubtaskId, std::pair<RequestId, SubtaskId>> places(network.subtasks.size());
  for (const std::vector<SubtaskId>& component : components) {
    const RequestId part =
        problem.requests.add({.name = request.name + " " + std::to_string(problem.requests.size()),
                              .release = request.release,
                              .due = request.due});
    for (const SubtaskId subtask : component) {
      places[subtask] = {part, problem.requests[part].network.subtasks.add(network.subtasks[subtask])};
    }
  }
  for (const auto [first, second] : network.ordering) {
    problem.requests[places[first].first].network.ordering.push_back(
        {places[first].second, places[second].second});
  }
  return Split({whole.domain(), std::move(problem)}, std::move(components));
}

Refusal Split::joined(Refusal refusal) const {
  const auto& subtasks = model.problem().requests[refusal.request].network.subtasks;
  if (!refusal.cause.starts_with("the goal ")) {
    refusal.cause = (subtasks.size() > 1 ? "the chain of tasks with " : "") +
                    describe(model, subtasks.front()) + " fails on its own: " + refusal.cause;
  }
  refusal.request = RequestId{0};
  return refusal;
}

Plan Split::joined(Plan plan) const {
  for (PlannedAction& action : plan.actions) {
    action.request = RequestId{0};
  }
  std::map<SubtaskId, PlanNode> roots;
  for (std::size_t part = 0; part < subtasks_.size(); ++part) {
    for (std::size_t index = 0; index < subtasks_[part].size(); ++index) {
      roots.emplace(subtasks_[part][index], plan.requests[part].roots[index]);
    }
  }
  plan.requests = {{RequestId{0}}};
  for (const auto& [subtask, root] : roots) {
    plan.requests.front().roots.push_back(root);
  }
  return plan;
}

void Split::join(std::span<const JobPtr> parts, Job& whole) const {
  const BranchId root = whole.tree.add({});
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const auto moved = [offset = whole.tree.size() - 1](BranchId id) {
      return id.valid() ? BranchId{id.index() + offset} : id;
    };
    for (Branch branch : std::span{parts[part]->tree}.subspan(1)) {
      const bool is_top = branch.parent == root;
      branch.subtask = is_top ? subtasks_[part][branch.subtask.index()] : branch.subtask;
      branch.parent = is_top ? root : moved(branch.parent);
      whole.tree.add(std::move(branch));
    }
    for (Commitment commitment : parts[part]->commitments) {
      commitment.leaf = moved(commitment.leaf);
      whole.commitments.push_back(std::move(commitment));
    }
  }
}

}  // namespace weft::scheduling
