#pragma once

// A dense temporal network under incremental Floyd-Warshall, for pairwise questions about a few
// points: can a method's sync constraints hold, and how far apart can two of its points be?
//
// Invariant: the matrix holds the tightest bound between every two points. A new constraint can lie
// at most once on a shortest path, so adding it is one vectorised O(n^2) pass. Retracting rebuilds
// the matrix from the constraints that remain. There is no origin.

#include <cstdint>
#include <vector>

#include <weft/core/trail.hpp>
#include <weft/stn/constraint.hpp>

namespace weft::stn {

class DistanceMatrix {
 public:
  /// The points are 0 to `point_count` - 1.
  DistanceMatrix(Trail& trail, std::size_t point_count);

  /// Where the constraint cannot hold, changes nothing and returns no id.
  [[nodiscard]] ConstraintId add(const Constraint& constraint);
  void retract(ConstraintId id);

  /// The least and the greatest value of `to` - `from`; infinite where nothing bounds it.
  Time least_gap(PointId from, PointId to) const { return -greatest_gap(to, from); }
  Time greatest_gap(PointId from, PointId to) const {
    return Time::ticks((*distances_)[to.index() * size_ + from.index()]);
  }

 private:
  void tighten(const Constraint& constraint, std::vector<std::int64_t>& cells) const;

  std::size_t size_;
  UndoValue<std::vector<std::int64_t>> distances_;  ///< Column-major; row is `from`.
  UndoPool<ConstraintId, Constraint> constraints_;
};

}  // namespace weft::stn
