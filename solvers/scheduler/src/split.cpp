#include "split.hpp"

#include <algorithm>
#include <map>

#include <boost/pending/disjoint_sets.hpp>

#include <weft/core/describe.hpp>

namespace weft::scheduling {
namespace {

/// The subtasks that orderings connect.
std::vector<std::vector<SubtaskId>> components_of(const Network& network) {
  boost::disjoint_sets_with_storage<> sets(network.subtasks.size());
  for (const auto [first, second] : network.ordering) {
    sets.union_set(first.index(), second.index());
  }
  std::map<std::size_t, std::size_t> by_leader;
  std::vector<std::vector<SubtaskId>> components;
  for (const SubtaskId subtask : network.subtasks.ids()) {
    const std::size_t index =
        by_leader.try_emplace(sets.find_set(subtask.index()), components.size()).first->second;
    components.resize(std::max(components.size(), index + 1));
    components[index].push_back(subtask);
  }
  return components;
}

}  // namespace

std::optional<Split> Split::of(const Model& whole) {
  if (whole.problem().requests.size() != 1) {
    return std::nullopt;
  }
  const Request& request = whole.problem().requests.front();
  const Network& network = request.network;
  std::vector<std::vector<SubtaskId>> components = components_of(network);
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

RequestId Split::joined(RequestId request) const {
  return RequestId{request.index() - std::min(request.index(), subtasks_.size() - 1)};
}

Refusal Split::joined(Refusal refusal) const {
  if (refusal.request.index() < subtasks_.size()) {
    refusal.cause = describe(model, model.problem().requests[refusal.request].network.subtasks.front()) +
                    " fails on its own: " + refusal.cause;
  }
  refusal.request = joined(refusal.request);
  return refusal;
}

Plan Split::joined(Plan plan) const {
  for (PlannedAction& action : plan.actions) {
    action.request = joined(action.request);
  }
  std::map<SubtaskId, PlanNode> roots;
  for (std::size_t part = 0; part < subtasks_.size(); ++part) {
    for (std::size_t index = 0; index < subtasks_[part].size(); ++index) {
      roots.emplace(subtasks_[part][index], plan.requests[part].roots[index]);
    }
  }
  plan.requests.erase(plan.requests.begin(),
                      plan.requests.begin() + static_cast<std::ptrdiff_t>(subtasks_.size()) - 1);
  plan.requests.front().roots.clear();
  for (const auto& [subtask, root] : roots) {
    plan.requests.front().roots.push_back(root);
  }
  for (PlannedRequest& request : plan.requests) {
    request.request = joined(request.request);
  }
  for (Refusal& refusal : plan.unplanned) {
    refusal = joined(std::move(refusal));
  }
  return plan;
}

}  // namespace weft::scheduling
