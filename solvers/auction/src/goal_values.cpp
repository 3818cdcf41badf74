#include "goal_values.hpp"

#include <algorithm>

#include "prices.hpp"

namespace weft::auction {
namespace {

constexpr std::size_t most_bytes_remembered = std::size_t{64} << 20U;

std::vector<WaypointId> without(std::vector<WaypointId> goals, WaypointId goal) {
  std::erase(goals, goal);
  return goals;
}

}  // namespace

Explorer::Values::Stage Explorer::Values::blank() const {
  const Vector zero = Vector::Zero(std::ssize(map_.waypoints));
  return {zero, zero};
}

const Explorer::Values::Single& Explorer::Values::single(WaypointId goal) {
  const auto [known, is_new] = singles_.try_emplace(goal);
  if (is_new) {
    Stage stage = blank();
    stage.leaving[StageSolver::row_of(goal)] = stage.values[StageSolver::row_of(goal)] = map_.reward;
    solver_.solve(stage.leaving, stage.values);
    known->second = {stage.values, solver_.chances_to_reach(goal, stage.leaving, stage.values)};
  }
  return known->second;
}

void Explorer::Values::allow_first(WaypointId goal, const Vector& after, Stage& stage) {
  const Eigen::Index row = StageSolver::row_of(goal);
  stage.leaving = stage.leaving.cwiseMax(after);
  stage.leaving[row] = std::max(stage.leaving[row], map_.reward + after[row]);
  // Heading straight for the goal is nearly the best, so that few sweeps are left to do.
  const Single& alone = single(goal);
  stage.values = stage.values.cwiseMax(stage.leaving).cwiseMax(alone.values + after[row] * alone.chances);
}

Explorer::Values::Stage Explorer::Values::opening(const Goals& goals) {
  Stage stage = blank();
  for (const WaypointId goal : goals) {
    allow_first(goal, exact(without(goals, goal)), stage);
  }
  return stage;
}

const Explorer::Values::Vector& Explorer::Values::exact(const Goals& goals) {
  if (const auto known = stages_.find(goals); known != stages_.end()) {
    return known->second;
  }
  Stage stage = opening(goals);
  solver_.solve(stage.leaving, stage.values);
  ++solved;
  return stages_[goals] = std::move(stage.values);
}

Explorer::Values::Goals Explorer::Values::order_for(WaypointId start, const Goals& goals) {
  const auto distance = [this](WaypointId from, WaypointId to) {
    return map_.reward - single(to).values[StageSolver::row_of(from)];
  };
  Goals order;
  const auto detour = [&](WaypointId goal, Goals::const_iterator next) {
    const WaypointId last = next == order.begin() ? start : *(next - 1);
    return distance(last, goal) + (next == order.end() ? 0 : distance(goal, *next) - distance(last, *next));
  };
  const auto cheapest_place = [&](WaypointId goal, Goals::const_iterator best) {
    double least = detour(goal, best);
    for (std::ptrdiff_t place = 0; place <= std::ssize(order); ++place) {
      if (const double cost = detour(goal, order.begin() + place);
          cost < least - cost_tolerance * map_.reward) {
        least = cost;
        best = order.begin() + place;
      }
    }
    return best;
  };
  Goals farthest_first = goals;
  std::ranges::stable_sort(farthest_first, std::greater{},
                           [&](WaypointId goal) { return distance(start, goal); });
  for (const WaypointId goal : farthest_first) {
    order.insert(cheapest_place(goal, order.end()), goal);
  }
  for (Goals before; std::exchange(before, order) != order;) {
    for (const WaypointId goal : before) {
      order.insert(cheapest_place(goal, order.erase(std::ranges::find(order, goal))), goal);
    }
  }
  return order;
}

std::vector<Explorer::Values::Stage> Explorer::Values::in_turn(const Goals& order) {
  std::vector<Stage> stages(order.size() + 1, blank());
  for (std::size_t place = order.size(); place-- > 0;) {
    allow_first(order[place], stages[place + 1].values, stages[place]);
    solver_.solve(stages[place].leaving, stages[place].values);
    ++solved;
  }
  return stages;
}

double Explorer::Values::gain(WaypointId start, const Goals& goals) {
  if (stages_.size() * map_.waypoints.size() * sizeof(double) > most_bytes_remembered) {
    stages_.clear();
  }
  return goals.size() <= map_.most_exact_goals
             ? exact(goals)[StageSolver::row_of(start)]
             : in_turn(order_for(start, goals))[0].values[StageSolver::row_of(start)];
}

Policy::Step Explorer::Values::exit_at(WaypointId waypoint, const Goals& goals) {
  if (std::ranges::count(goals, waypoint) > 0) {
    return {Policy::Step::Kind::visit, waypoint};
  }
  const auto rest = [&](WaypointId goal) {
    return exact(without(goals, goal))[StageSolver::row_of(waypoint)];
  };
  return {Policy::Step::Kind::give_up, goals.size() == 1 ? goals.front() : std::ranges::max(goals, {}, rest)};
}

Policy Explorer::Values::policy(WaypointId start, const Goals& goals) {
  Policy policy{.gain = gain(start, goals)};
  const Goals order = goals.size() > map_.most_exact_goals ? order_for(start, goals) : Goals{};
  const std::vector<Stage> turns = in_turn(order);
  for (std::vector open{std::pair{start, goals}}; !open.empty();) {
    const auto [waypoint, left] = std::move(open.back());
    open.pop_back();
    if (left.empty() || policy.stages[left].contains(waypoint)) {
      continue;
    }
    const std::size_t done = goals.size() - left.size();
    const Stage stage = order.empty() ? Stage{opening(left).leaving, exact(left)} : turns[done];
    const Goals next = order.empty() ? left : Goals{order[done]};
    const Path* path = std::ranges::count(next, waypoint) > 0
                           ? nullptr
                           : solver_.best_path(waypoint, stage.leaving, stage.values);
    if (path == nullptr) {
      const Policy::Step step = policy.stages[left][waypoint] = exit_at(waypoint, next);
      open.emplace_back(waypoint, without(left, step.waypoint));
      continue;
    }
    policy.stages[left][waypoint] = {Policy::Step::Kind::go, path->to};
    open.emplace_back(path->to, left);
    for (const Path::Deviation& deviation : path->deviations) {
      open.emplace_back(deviation.to, left);
    }
  }
  return policy;
}

}  // namespace weft::auction
