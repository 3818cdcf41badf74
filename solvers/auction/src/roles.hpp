#pragma once

#include <weft/auction/mission.hpp>
#include <weft/core/model.hpp>

namespace weft::auction {

/// The subtasks of a network, grouped by the robots that they share. Each group is one robot's role.
class Roles {
 public:
  Roles(const Model& model, TypeId agent_type, const Network& network, const Binding& given);

  /// Whether the parameter is a robot that the auction has to find.
  bool is_open(VariableId variable) const { return is_open_[variable] != 0; }
  /// False where it is all about one robot, which then does better to plan it as a whole.
  bool can_be_shared() const;
  /// An `all` node over the subtasks' nodes, with the network's orders. New nodes have no labels.
  Node arrange(std::vector<Node> subtasks) const;

 private:
  bool has_robots_that_differ() const;

  const Network& network_;
  IdVector<VariableId, char> is_open_;
  /// In the order of their first subtasks. One without a robot is a group of its own.
  std::vector<std::vector<SubtaskId>> groups_;
  std::size_t groups_with_robots_ = 0;
};

}  // namespace weft::auction
