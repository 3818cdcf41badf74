#pragma once

// The collision rule as Conflict-Based Search sees it: what a path holds, which holds conflict, and which
// two constraints resolve a conflict.

#include <array>
#include <optional>
#include <span>

#include <boost/container/small_vector.hpp>

#include "path.hpp"
#include "vertex_lists.hpp"

namespace weft::mapf {

/// When a path holds the vertex of one of its stays.
inline Interval held(std::span<const Stay> path, std::size_t stay) {
  return {path[stay].entered, stay + 1 < path.size() ? path[stay + 1].arrived : Time::infinity()};
}

/// When a mover holds its start on every path.
Interval held_at_least(const Network& network, const Mover& mover);

struct Hold {
  MoverId mover;
  /// Where it goes from here, if anywhere.
  VertexId next;
  Interval interval;

  /// Whether a mover that takes the vertex at that time, coming from `source`, swaps places with this one.
  bool swaps_with(VertexId source, Time entered) const { return next == source && interval.until == entered; }
};

/// Two holds of a vertex that overlap, or where the first mover comes by the edge that the second leaves by.
struct Conflict {
  VertexId vertex;
  Hold first;
  Hold second;

  Time begin() const { return std::max(first.interval.from, second.interval.from); }
  bool is_swap() const { return !first.interval.overlaps(second.interval); }
  /// One of the two has come to stay.
  bool at_target() const { return !is_swap() && !(first.next.valid() && second.next.valid()); }
  bool involves(MoverId mover) const { return first.mover == mover || second.mover == mover; }
};

struct Constraint {
  enum class Kind {
    /// The mover holds the vertex at no time of the interval.
    keep_off,
    /// If the mover ends on the vertex, it enters it for the last time after the interval.
    settle_after,
    /// The mover reaches its goal for good before the interval ends.
    arrive_within,
    /// The mover does not take the vertex from `source` during the interval.
    keep_from_edge,
  };

  Kind kind = Kind::keep_off;
  MoverId mover;
  VertexId vertex;
  VertexId source;
  Interval interval;
};

/// One way to resolve a conflict. The path of the mover breaks a constraint, and no other path does.
struct Branch {
  MoverId mover;
  boost::container::small_vector<Constraint, 2> constraints;
};

/// All collision-free paths keep the constraints of at least one of the two.
using Branches = std::array<Branch, 2>;

/// The branches that the two holds alone justify.
Branches split_holds(const Instance& instance, const Conflict& conflict);

/// A mover in a conflict, as a node of the search has it.
struct Party {
  MoverId mover;
  std::span<const Stay> path;
  std::span<const Constraint> constraints;
  /// No path that keeps the constraints costs less.
  Time least;
};

/// The holds of a set of paths, by vertex.
class Traffic {
 public:
  explicit Traffic(const Network& network) : holds_(network.graph()), swaps_(network.rule() == Rule::steps) {}

  void clear() { holds_.clear(); }
  void add(MoverId mover, const Path& path);
  void remove(MoverId mover, const Path& path);

  std::span<const Hold> at(VertexId vertex) const { return holds_[vertex]; }

  /// Appends the conflicts that the mover would have with the others on this path.
  void find_conflicts(MoverId mover, const Path& path, std::vector<Conflict>& out) const;

 private:
  VertexLists<Hold> holds_;
  /// On a rail, the holds of movers that swap places overlap anyway.
  bool swaps_;
};

}  // namespace weft::mapf
