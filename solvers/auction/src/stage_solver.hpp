#pragma once

#include <Eigen/SparseCore>

#include <weft/auction/explorer.hpp>

namespace weft::auction {

/// Optimal stopping on a map: at each waypoint a robot takes a path, or leaves the stage for a given value.
///
/// Gauss-Seidel sweeps settle most stages within a few. Where moves seldom succeed they creep, so now and
/// then the greedy policy is evaluated exactly. From values that some policy attains, both only ever raise
/// them, and the greedy policy always leaves in the end.
class StageSolver {
 public:
  using Vector = Eigen::VectorXd;

  explicit StageSolver(const GoalMap& map);

  /// `values` comes in as a lower bound, at least `leaving`.
  void solve(const Vector& leaving, Vector& values) const;
  /// Null where it is best to leave.
  const Path* best_path(WaypointId from, const Vector& leaving, const Vector& values) const;
  /// From each waypoint, the chance that the best policy leaves at the goal.
  Vector chances_to_reach(WaypointId goal, const Vector& leaving, const Vector& values) const;

  static Eigen::Index row_of(WaypointId waypoint) { return static_cast<Eigen::Index>(waypoint.index()); }

 private:
  using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;
  static constexpr Eigen::Index none = -1;

  double worth(Eigen::Index path, const Vector& values) const;
  Eigen::Index choice(Eigen::Index from, const Vector& leaving, const Vector& values) const;
  /// Returns the greatest rise.
  double sweep(bool backward, Vector& values) const;
  /// The expected sum of `payoffs` at the exit, less `weight` times the costs, under the greedy policy.
  Vector evaluate(const Vector& leaving, const Vector& values, Vector payoffs, double weight) const;

  std::vector<const Path*> paths_;         ///< By their sources.
  std::vector<Eigen::Index> first_paths_;  ///< Of each waypoint, and the end.
  Matrix outcomes_;                        ///< A row for each path.
  Vector costs_;
};

}  // namespace weft::auction
