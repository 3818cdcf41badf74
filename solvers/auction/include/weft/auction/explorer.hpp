#pragma once

// Bids under uncertainty: the goal-oriented MDP of Lozenguez et al. (2013).
//
// A state is a waypoint and the goals that are left. A path costs, and may end elsewhere than meant; a goal
// pays a reward. Goals only ever leave the set, so the MDP falls into one small stage for each subset, which
// needs only the values of the next smaller ones. Stages are remembered, so that a bid on one more goal
// solves only the subsets that contain it. There is no discount. A robot may give a goal up, which keeps
// every value finite on a map with dead ends.

#include <map>
#include <memory>
#include <string>
#include <vector>

#include <weft/auction/pricer.hpp>

namespace weft::auction {

using WaypointId = Id<struct WaypointTag>;

struct Waypoint {
  std::string name;
  double x = 0;
  double y = 0;
};

/// One way only.
struct Path {
  struct Deviation {
    WaypointId to;
    double chance = 0;
  };

  WaypointId from;
  WaypointId to;
  double cost = 1;
  std::vector<Deviation> deviations;  ///< With the rest of the chance it ends at `to`.
};

struct GoalMap {
  IdVector<WaypointId, Waypoint> waypoints;
  std::vector<Path> paths;
  double reward = 1000;  ///< For each goal.
  /// An exact policy takes 2 to the power of this many stages. With more goals a robot fixes their order
  /// first.
  std::size_t most_exact_goals = 8;
};

struct Policy {
  struct Step {
    enum class Kind : std::uint8_t { go, visit, give_up };

    Kind kind = Kind::go;
    WaypointId waypoint;  ///< The path's end, or the goal.
  };
  /// For a set of goals that are left, what to do at each waypoint where the robot may then find itself.
  using Stage = std::map<WaypointId, Step>;

  double gain = 0;  ///< The expected rewards less costs.
  std::map<std::vector<WaypointId>, Stage> stages;
};

/// Prices tasks of the form (visit WAYPOINT). The cost is that of the moves and of the rewards that are
/// missed, as expected under its best policy.
class Explorer final : public Pricer {
 public:
  /// Throws InputError unless costs and the reward are positive, and each path's chances add up to 1 at most.
  Explorer(std::shared_ptr<const GoalMap> map, WaypointId start);
  ~Explorer() override;

  static Task visit(const Waypoint& goal) { return {"visit", {goal.name}}; }

  double cost(Tasks tasks, Order order) override;
  Excuse excuse(const Task& task) override;

  /// The team must then be told that the world has changed. What has been solved stays good.
  void move_to(WaypointId waypoint);
  /// These two, and `move_to`, throw InputError for a waypoint that the map lacks.
  double gain(std::vector<WaypointId> goals);
  Policy policy(std::vector<WaypointId> goals);
  /// No id for another kind of task, or a waypoint that it does not know.
  WaypointId goal_of(const Task& task) const;
  /// A measure of the work so far.
  std::size_t stages_solved() const;

 private:
  class Values;

  std::shared_ptr<const GoalMap> map_;
  std::map<std::string, WaypointId> by_name_;
  WaypointId start_;
  std::unique_ptr<Values> values_;
};

}  // namespace weft::auction
