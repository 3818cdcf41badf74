#pragma once

// The collision rule as Conflict-Based Search sees it: what a path holds, which holds conflict, and which
// two constraints resolve a conflict.

#include <array>
#include <optional>
#include <span>

#include "path.hpp"
#include "vertex_lists.hpp"

namespace weft::mapf {

/// When a path holds the vertex of one of its stays.
inline Interval held(const Path& path, std::size_t stay) {
  return {path[stay].entered, stay + 1 < path.size() ? path[stay + 1].arrived : Time::infinity()};
}

/// When a mover holds its start on every path.
Interval held_at_least(const Network& network, const Mover& mover);

/// The earliest move of the given length, from `ready` on, that keeps the holds of its source and its
/// target within their safe intervals. Infinity if there is none.
inline Time earliest_start(Time ready, Time length, Interval source, Interval target) {
  const Time start = std::max(ready, target.from);
  return start + length <= source.until && start + length < target.until ? start : Time::infinity();
}

struct Hold {
  MoverId mover;
  Interval interval;
};

struct Conflict {
  VertexId vertex;
  Hold first;
  Hold second;

  Time begin() const { return std::max(first.interval.from, second.interval.from); }
};

struct Constraint {
  enum class Kind {
    /// The mover holds the vertex at no time of the interval.
    keep_off,
    /// If the mover ends on the vertex, it enters it for the last time after the interval.
    settle_after,
  };

  Kind kind = Kind::keep_off;
  MoverId mover;
  VertexId vertex;
  Interval interval;
};

/// The paths in conflict break one constraint each, and all collision-free paths keep at least one.
std::array<Constraint, 2> split(const Conflict& conflict);

/// The holds of a set of paths, by vertex.
class Traffic {
 public:
  explicit Traffic(const Graph& graph) : holds_(graph) {}

  void clear() { holds_.clear(); }
  void add(MoverId mover, const Path& path);
  void remove(MoverId mover, const Path& path);

  std::span<const Hold> at(VertexId vertex) const { return holds_[vertex]; }

  /// Appends the conflicts that the mover would have with the others on this path.
  void find_conflicts(MoverId mover, const Path& path, std::vector<Conflict>& out) const;

 private:
  VertexLists<Hold> holds_;
};

}  // namespace weft::mapf
