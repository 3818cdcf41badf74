#include "walker.hpp"

#include <algorithm>
#include <cmath>

namespace weft::test {

double Walker::cost(auction::Tasks tasks, Order order) {
  ++questions;
  double length = 0;
  double last = start_;
  double left = start_;
  double right = start_;
  for (const auction::Task* task : tasks) {
    const double place = std::stod(task->args[0]);
    if (task->name != "at" || out_of_reach.contains(place)) {
      return auction::unaffordable;
    }
    length += std::abs(place - std::exchange(last, place));
    left = std::min(left, place);
    right = std::max(right, place);
  }
  return order == Order::as_given || !sorts ? length : right - left + std::min(start_ - left, right - start_);
}

std::optional<Node> Walker::decompose(const auction::Task& task, auction::Tasks /*held*/,
                                      std::span<const Fixed> fixed) {
  std::vector<Node> ways;
  for (const std::string& place : task.name == "either" ? task.args : std::vector<std::string>{}) {
    if (std::ranges::none_of(fixed, [&](const Fixed& part) { return part.task->args[0] == place; })) {
      ways.push_back(spot(std::stoi(place)));
    }
  }
  return ways.empty() ? std::nullopt : std::optional{Node::any(ways)};
}

double Walker::least_cost(auction::Tasks /*held*/, const auction::Task& task) {
  double least = auction::unaffordable;
  for (const std::string& place : task.args) {
    least = std::min(least, std::abs(std::stod(place) - start_));
  }
  return least;
}

Node spot(int place) {
  return Node::leaf({"at", {std::to_string(place)}});
}

Node spots(const std::vector<int>& places) {
  Node all = Node::all({});
  std::ranges::transform(places, std::back_inserter(all.children), spot);
  return all;
}

std::vector<std::shared_ptr<Walker>> add_walkers(auction::Team& team, const std::vector<double>& starts) {
  std::vector<std::shared_ptr<Walker>> walkers;
  for (const double start : starts) {
    const std::string name(1, static_cast<char>('a' + walkers.size()));
    team.add(name, walkers.emplace_back(std::make_shared<Walker>(start)));
  }
  return walkers;
}

std::vector<std::string> work_of(const auction::Outcome& outcome, const std::string& robot) {
  std::vector<std::string> work;
  for (const auction::Task& task : outcome.board.tasks_of(robot)) {
    work.push_back(task.args.empty() ? task.name : task.args.back());
  }
  return work;
}

Node held_by(const std::string& robot, Node node) {
  node.contract = {.holder = robot};
  return node;
}

}  // namespace weft::test
