#include <weft/auction/board.hpp>

#include "survey.hpp"

namespace weft::auction {

const Node* Board::find(Label label) const {
  const Node* found = nullptr;
  for_each_node(mission.root, [&](const Node& node) { found = node.label == label ? &node : found; });
  return found;
}

std::vector<std::string> Board::present() const {
  std::vector<std::string> robots;
  for (const auto& [robot, agenda] : agendas) {
    if (!absent.contains(robot)) {
      robots.push_back(robot);
    }
  }
  return robots;
}

std::vector<Task> Board::tasks_of(const std::string& robot) const {
  const Survey survey(*this);
  std::vector<Task> tasks;
  for (const Label label : survey.agenda(robot)) {
    tasks.push_back(survey[label].task);
  }
  return tasks;
}

std::vector<Label> Board::unassigned() const {
  const Survey survey(*this);
  std::vector<Label> found;
  for_each_needed_leaf(mission.root, [&](const Node& leaf) {
    if (leaf.state == Node::State::failed || survey.is_on_hand(leaf, "")) {
      found.push_back(leaf.label);
    }
  });
  return found;
}

}  // namespace weft::auction
