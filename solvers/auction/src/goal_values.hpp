#pragma once

#include <span>

#include "stage_solver.hpp"

namespace weft::auction {

/// The solved stages of one map.
class Explorer::Values {
 public:
  using Goals = std::vector<WaypointId>;

  explicit Values(const GoalMap& map) : map_(map), solver_(map) {}

  /// The goals are sorted and distinct.
  double gain(WaypointId start, const Goals& goals);
  Policy policy(WaypointId start, const Goals& goals);

  std::size_t solved = 0;

 private:
  using Vector = StageSolver::Vector;
  struct Stage {
    Vector leaving;  ///< What it is worth to visit or give up a goal at each waypoint.
    Vector values;
  };
  struct Single {
    Vector values;
    Vector chances;
  };

  const Single& single(WaypointId goal);
  /// Raises the stage to what it would be worth if this goal came first, with `after` for the others.
  void allow_first(WaypointId goal, const Vector& after, Stage& stage);
  Stage opening(const Goals& goals);
  const Vector& exact(const Goals& goals);
  /// By cheapest insertion, and then by moving single goals.
  Goals order_for(WaypointId start, const Goals& goals);
  /// A stage for each of the goals, which are taken in this order.
  std::vector<Stage> in_turn(const Goals& order);
  Policy::Step exit_at(WaypointId waypoint, const Goals& goals);
  Stage blank() const;

  const GoalMap& map_;
  StageSolver solver_;
  std::map<WaypointId, Single> singles_;
  std::map<Goals, Vector> stages_;
};

}  // namespace weft::auction
