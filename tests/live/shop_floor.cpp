#include "shop_floor.hpp"

#include <algorithm>

namespace weft::test {

ShopFloor::ShopFloor(const RailCell& cell) {
  for (const auto& [from, to] : cell.edges) {
    edges_.emplace("s" + std::to_string(from), "s" + std::to_string(to));
  }
  for (std::size_t arm = 0; arm < cell.arms.size(); ++arm) {
    arms_["a" + std::to_string(arm)].segment = "s" + std::to_string(cell.arms[arm]);
  }
  for (std::size_t job = 0; job < cell.jobs.size(); ++job) {
    put("t" + std::to_string(job), cell.jobs[job].from);
  }
}

bool ShopFloor::can(const Arm& arm, const Order& order) const {
  if (order.name == "rise") {
    return !arm.is_raised;
  }
  if (order.name == "pick_up") {
    return arm.is_raised && arm.load.empty() && trays_.at(order.args[1]) == arm.station();
  }
  if (order.name == "put_down") {
    return arm.is_raised && arm.load == order.args[1] && order.args[2] == arm.station();
  }
  const auto is_in_the_way = [&](const auto& other) {
    return other.second.segment == order.args[1] || other.second.target == order.args[1];
  };
  return arm.is_raised && edges_.contains({arm.segment, order.args[1]}) &&
         std::ranges::none_of(arms_, is_in_the_way);
}

std::string ShopFloor::start(const Order& order) {
  Arm& arm = arms_.at(order.args[0]);
  if (arm.is_busy || !can(arm, order)) {
    return order.args[0] + " on " + arm.segment + " cannot " + order.name;
  }
  arm.is_busy = true;
  arm.target = order.name == "glide" ? order.args[1] : "";
  return "";
}

void ShopFloor::finish(const Order& order) {
  Arm& arm = arms_.at(order.args[0]);
  arm.is_busy = false;
  arm.is_raised = order.name == "rise" || order.name == "glide";
  if (order.name == "glide") {
    arm.segment = std::exchange(arm.target, "");
  } else if (order.name == "pick_up") {
    arm.load = order.args[1];
    trays_[arm.load] = order.args[0];
  } else if (order.name == "put_down") {
    trays_[std::exchange(arm.load, "")] = order.args[2];
  }
}

std::vector<Statement> ShopFloor::fail(const Order& order, Random& random) {
  const std::string& name = order.args[0];
  Arm& arm = arms_.at(name);
  arm.is_busy = false;
  std::vector<Statement> seen;
  if (order.name == "glide") {
    arm.segment = random.below(2) == 0 ? arm.segment : arm.target;
    arm.target.clear();
    seen.push_back({"segment", {name}, arm.segment});
  }
  if (!arm.load.empty() && random.below(3) == 0) {
    trays_[arm.load] = arm.station();
    seen.push_back({"at", {std::exchange(arm.load, "")}, arm.station()});
    seen.push_back({"load", {name}, "nothing"});
  }
  return seen;
}

bool ShopFloor::are_all_grippers_empty() const {
  return std::ranges::all_of(arms_, [](const auto& arm) { return arm.second.load.empty(); });
}

}  // namespace weft::test
