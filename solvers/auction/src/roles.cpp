#include "roles.hpp"

#include <algorithm>
#include <map>

#include <weft/htn/groups.hpp>

namespace weft::auction {

Roles::Roles(const Model& model, TypeId agent_type, const Network& network, const Binding& given)
    : network_(network), is_open_(network.scope.variables.size()) {
  for (const VariableId variable : network.scope.parameters()) {
    is_open_[variable] =
        !given[variable].valid() && model.is_a(network.scope.variables[variable].type, agent_type) ? 1 : 0;
  }
  std::vector<Ordering> links;
  std::map<VariableId, SubtaskId> first_users;
  for (const SubtaskId subtask : network.subtasks.ids()) {
    for (const Term& arg : network.subtasks[subtask].args) {
      if (arg.kind == Term::Kind::variable && is_open(arg.variable)) {
        links.push_back({first_users.try_emplace(arg.variable, subtask).first->second, subtask});
      }
    }
  }
  groups_ = htn::groups_of(network, links);
  for (const std::vector<SubtaskId>& group : groups_) {
    groups_with_robots_ += std::ranges::count(links, group.front(), &Ordering::second) > 0 ? 1U : 0U;
  }
}

bool Roles::can_be_shared() const {
  return groups_with_robots_ != 1 || groups_.size() > 1;
}

bool Roles::has_robots_that_differ() const {
  const auto is_robot = [this](const Term& term) {
    return term.kind == Term::Kind::variable && is_open(term.variable);
  };
  return std::ranges::any_of(network_.conditions, [&](const Condition& condition) {
    return condition.kind == Condition::Kind::negation &&
           condition.children.front().kind == Condition::Kind::compare &&
           std::ranges::all_of(condition.children.front().terms, is_robot);
  });
}

Node Roles::arrange(std::vector<Node> subtasks) const {
  struct Place {
    std::size_t group = 0;
    std::size_t within = 0;
  };
  Node whole = Node::all({});
  whole.apart = groups_with_robots_ == groups_.size() && has_robots_that_differ();
  IdVector<SubtaskId, Place> places(subtasks.size());
  for (const std::vector<SubtaskId>& group : groups_) {
    Node role = Node::all({});
    role.indivisible = true;
    for (const SubtaskId subtask : group) {
      places[subtask] = {whole.children.size(), role.children.size()};
      role.children.push_back(std::move(subtasks[subtask.index()]));
    }
    whole.children.push_back(group.size() == 1 ? std::move(role.children.front()) : std::move(role));
  }
  // Two roles may take turns, which no order of whole roles can say. The merged plan keeps those orders too.
  for (const auto [first, second] : network_.ordering) {
    const Place from = places[first];
    const Place to = places[second];
    if (from.group == to.group) {
      whole.children[from.group].order.push_back({from.within, to.within});
    } else if (groups_[from.group].size() == 1 && groups_[to.group].size() == 1) {
      whole.order.push_back({from.group, to.group});
    }
  }
  return whole;
}

}  // namespace weft::auction
