#pragma once

#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/time.hpp>

namespace weft::stn {

using PointId = Id<struct PointTag>;
using ConstraintId = Id<struct ConstraintTag>;

/// `to` comes at least `gap` after `from`. An upper bound is the same thing turned round: "b at most
/// 5 after a" is {b, a, -5}.
struct Constraint {
  PointId from;
  PointId to;
  Time gap;

  bool operator==(const Constraint&) const = default;
};

/// Why a constraint was refused: a chain of constraints, the refused one among them, that leads from
/// a point back to itself and whose gaps add up to more than zero. In the distance graph this is the
/// negative cycle.
struct Conflict {
  std::vector<Constraint> cycle;

  /// By how much the constraints overshoot.
  Time excess() const {
    Time sum;
    for (const Constraint& constraint : cycle) {
      sum += constraint.gap;
    }
    return sum;
  }
};

}  // namespace weft::stn
