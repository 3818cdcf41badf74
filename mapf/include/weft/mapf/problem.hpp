#pragma once

// What a router is asked, and what it answers.
//
// A move follows one directed edge and frees its source when it ends. The `Rule` says when it takes its
// target. What ends at a time is free for what starts at that time. A standing mover holds its vertex, also
// before its first move and for ever after its last.

#include <cstddef>
#include <cstdint>
#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/stop.hpp>
#include <weft/core/time.hpp>
#include <weft/mapf/graph.hpp>

namespace weft::mapf {

enum class Rule : std::uint8_t {
  /// A move takes its target when it starts.
  rail,
  /// That of the MovingAI benchmarks. A move lasts one tick and takes its target when it ends, so a mover may
  /// follow another closely, but two may not swap places. All have goals and are ready at time 0, and
  /// nothing is reserved.
  steps,
};

/// A square of a grid.
struct Square {
  std::int32_t x = 0;
  std::int32_t y = 0;

  auto operator<=>(const Square&) const = default;
};

using Squares = IdVector<VertexId, Square>;

using MoverId = Id<struct MoverTag>;
/// A table of move times that a router knows.
using ProfileId = Id<struct ProfileTag>;

struct Mover {
  VertexId start;
  /// Where it must end and stay. A mover without one is idle, and may be pushed anywhere.
  VertexId goal;
  ProfileId profile;
  /// It holds `start` from this time on. Until then the vertex may be reserved, or crossed by others.
  Time since;
  /// Its first move starts no earlier. Infinity: it cannot move at all.
  Time ready;

  bool idle() const { return !goal.valid(); }
  bool mobile() const { return ready.finite(); }
};

using Movers = IdVector<MoverId, Mover>;

/// Half open: `until` is not part of it.
struct Interval {
  Time from;
  Time until;

  bool overlaps(Interval other) const { return from < other.until && other.from < until; }
};

/// What is already planned. Every reservation is finite: the stands of the movers at their starts are
/// not among them, and none on a mover's start ends after that mover is ready.
class Reservations {
 public:
  virtual ~Reservations() = default;

  /// The end of the last reservation, in constant time.
  virtual Time free_from(VertexId vertex) const = 0;
  /// Appends those that end after `after`, in ascending order.
  virtual void collect(VertexId vertex, Time after, std::vector<Interval>& out) const = 0;

  /// Whether these are the trails of the movers themselves: the collision-free moves that brought each to
  /// its start. Nobody can overtake a trail, so on a line or a ring the gaps are of no use and are never
  /// looked at. Answer false for anything else, such as a vertex that is closed for a while.
  virtual bool are_trails() const { return true; }
};

class NoReservations final : public Reservations {
 public:
  Time free_from(VertexId /*vertex*/) const override { return -Time::infinity(); }
  void collect(VertexId /*vertex*/, Time /*after*/, std::vector<Interval>& /*out*/) const override {}
  bool are_trails() const override { return false; }
};

struct Move {
  MoverId mover;
  VertexId from;
  VertexId to;
  Time start;
  Time end;

  bool operator==(const Move&) const = default;
};

struct Routes {
  /// By start time, then by mover.
  std::vector<Move> moves;
  /// The sum of the arrivals of the movers with goals. One that makes no move arrives when it is ready,
  /// or at `since` if it is immobile.
  Time cost;
  /// No routes cost less, by proof. Among routes of one cost fewer moves are preferred, without proof.
  bool optimal = false;
  /// No routes cost less than this.
  Time bound;
  /// How many nodes Conflict-Based Search has split.
  std::size_t conflict_nodes = 0;
};

struct Blockage {
  enum class Kind {
    /// The mover could not reach its goal even if it were alone.
    no_path,
    /// Proved, and it stays true however the movers, immobile ones too, are first rearranged.
    cannot_pass,
    /// Proved from this configuration.
    no_solution,
    /// The search gave up.
    limit,
  };

  Kind kind = Kind::limit;
  /// A mover that does not reach its goal.
  MoverId mover;
  /// Where known.
  MoverId in_the_way;
};

/// What Conflict-Based Search may use where it is sound. Each saves nodes, and none changes the least cost.
struct Techniques {
  bool avoidance = true;
  bool priorities = true;
  bool bypass = true;
  bool targets = true;
  bool corridors = true;
  bool rectangles = true;
  bool heuristic = true;
};

/// Work is counted, so that an answer does not depend on the machine unless `stop` cuts it short.
struct Limits {
  /// Nodes that Conflict-Based Search may split. With 0 the first solution is the answer.
  std::size_t conflict_nodes = 64;
  /// States that each search over arrangements of the movers may generate.
  std::size_t configurations = 200'000;
  /// At least 1. The search ends once its routes cost at most this many times `Routes::bound`.
  double suboptimality = 1;
  /// Roughly what Conflict-Based Search, and the search for a crowd, may each keep.
  std::size_t memory_bytes = std::size_t{2} << 30U;
  Stop stop;
  Techniques techniques;
};

}  // namespace weft::mapf
