#include <algorithm>
#include <cmath>

#include <weft/auction/explorer.hpp>
#include <weft/core/error.hpp>

#include "goal_values.hpp"
#include "prices.hpp"

namespace weft::auction {
namespace {

void check_map(const GoalMap& map, WaypointId start) {
  constexpr double rounding = 1e-9;
  const auto is_known = [&](WaypointId waypoint) { return waypoint.index() < map.waypoints.size(); };
  const auto is_positive = [](double number) { return number > 0 && std::isfinite(number); };
  bool fits = is_known(start) && is_positive(map.reward);
  for (const Path& path : map.paths) {
    double sum = 0;
    for (const auto [to, chance] : path.deviations) {
      fits = fits && is_known(to) && chance >= 0;
      sum += chance;
    }
    fits = fits && is_known(path.from) && is_known(path.to) && is_positive(path.cost) && sum <= 1 + rounding;
  }
  if (!fits) {
    throw InputError(
        "a map needs a positive reward and costs, waypoints that exist, and chances that add up to 1 at "
        "most");
  }
}

WaypointId checked(const GoalMap& map, WaypointId waypoint) {
  if (waypoint.index() >= map.waypoints.size()) {
    throw InputError("the map has no such waypoint");
  }
  return waypoint;
}

std::vector<WaypointId> as_set(const GoalMap& map, std::vector<WaypointId> goals) {
  for (const WaypointId goal : goals) {
    checked(map, goal);
  }
  std::ranges::sort(goals);
  goals.erase(std::unique(goals.begin(), goals.end()), goals.end());
  return goals;
}

}  // namespace

Explorer::Explorer(std::shared_ptr<const GoalMap> map, WaypointId start)
    : map_(std::move(map)), start_(start) {
  if (!map_) {
    throw InputError("an explorer needs a map");
  }
  check_map(*map_, start);
  for (const WaypointId waypoint : map_->waypoints.ids()) {
    by_name_.emplace(map_->waypoints[waypoint].name, waypoint);
  }
  values_ = std::make_unique<Values>(*map_);
}

Explorer::~Explorer() = default;

WaypointId Explorer::goal_of(const Task& task) const {
  const auto found =
      task.name == "visit" && task.args.size() == 1 ? by_name_.find(task.args[0]) : by_name_.end();
  return found == by_name_.end() ? WaypointId{} : found->second;
}

void Explorer::move_to(WaypointId waypoint) {
  start_ = checked(*map_, waypoint);
}

double Explorer::gain(std::vector<WaypointId> goals) {
  return values_->gain(start_, as_set(*map_, std::move(goals)));
}

Policy Explorer::policy(std::vector<WaypointId> goals) {
  return values_->policy(start_, as_set(*map_, std::move(goals)));
}

double Explorer::cost(Tasks tasks, Order /*order*/) {
  std::vector<WaypointId> goals;
  for (const Task* task : tasks) {
    if (goals.push_back(goal_of(*task)); !goals.back().valid() || gain({goals.back()}) <= 0) {
      return unaffordable;
    }
  }
  goals = as_set(*map_, std::move(goals));
  const double all = values_->gain(start_, goals);
  const double cost = map_->reward * static_cast<double>(goals.size()) - all;
  // Goals may rule each other out, as at the ends of two one-way paths. That shows as the loss of a whole
  // reward.
  for (std::size_t index = 0; index < goals.size() && cost >= map_->reward; ++index) {
    std::vector<WaypointId> others = goals;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(index));
    if (values_->gain(start_, others) >= all - cost_tolerance * map_->reward) {
      return unaffordable;
    }
  }
  return cost;
}

Excuse Explorer::excuse(const Task& task) {
  const WaypointId goal = goal_of(task);
  if (!goal.valid()) {
    return {.proved = true, .cause = "that is no goal on its map"};
  }
  return gain({goal}) <= 0 ? Excuse{.proved = true, .cause = "no way leads there that is worth the reward"}
                           : Pricer::excuse(task);
}

std::size_t Explorer::stages_solved() const {
  return values_->solved;
}

}  // namespace weft::auction
