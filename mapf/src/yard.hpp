#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "instance.hpp"

namespace weft::mapf {

/// Movers on a graph, moved one at a time with no regard for the clock.
///
/// Nothing is lost by that. A move needs its target free when it starts, so any routes, taken by start
/// time, are such a sequence; and any sequence becomes routes when each move waits for the one before it
/// at its target.
class Yard {
 public:
  explicit Yard(const Graph& graph);

  /// Puts the movers at their starts and pins the immobile ones. The instance must outlive its use here.
  void reset(const Instance& instance);

  const Instance& instance() const { return *instance_; }
  MoverId occupant(VertexId vertex) const { return occupants_[vertex]; }
  VertexId position(MoverId mover) const { return standings_[mover].position; }

  /// A pinned mover is a wall: nothing pushes it.
  void pin(MoverId mover) { standings_[mover].pinned = true; }
  bool pinned(MoverId mover) const { return standings_[mover].pinned; }
  bool is_wall(VertexId vertex) const { return occupant(vertex).valid() && pinned(occupant(vertex)); }

  /// Moves the occupant of the edge's source onto its target, which must be free.
  void move(EdgeId edge);
  std::size_t move_count() const { return steps_.size(); }
  void undo_to(std::size_t move_count);

  /// Empties one of the occupied `sources` and fills a free vertex that `accepts`, in the fewest moves
  /// that avoid `keep_off`. Each mover on the way takes the place of the next, so no other vertex changes
  /// between free and occupied. False if there is no way, and then nothing has moved.
  template <class Predicate>
  bool push(std::span<const VertexId> sources, VertexId keep_off, Predicate accepts);

  /// Gives each move so far its earliest time after all reservations of its target.
  Routes schedule();

 private:
  struct Standing {
    VertexId position;
    bool pinned = false;
  };

  struct Step {
    MoverId mover;
    EdgeId edge;
  };

  /// The end of a chain that `push` considers.
  struct Link {
    VertexId vertex;
    /// The last mover on the chain: the one that would travel on from here.
    MoverId carrier;
    std::uint32_t length = 0;
    /// The latest time that anything on the chain waits for. It decides between chains of one length.
    Time held_up;
  };

  struct Visit {
    std::uint64_t search = 0;
    EdgeId via;
  };

  void begin_search(std::span<const VertexId> sources, VertexId keep_off);
  void extend(Link link);
  void shift_to(VertexId end);

  const Instance* instance_ = nullptr;
  IdVector<VertexId, MoverId> occupants_;
  IdVector<MoverId, Standing> standings_;
  std::vector<Step> steps_;

  std::uint64_t search_ = 0;
  IdVector<VertexId, Visit> visits_;
  std::vector<Link> links_;
  std::vector<EdgeId> stretch_;
  IdVector<VertexId, Time> vacated_;
  IdVector<MoverId, Time> clocks_;
};

template <class Predicate>
bool Yard::push(std::span<const VertexId> sources, VertexId keep_off, Predicate accepts) {
  begin_search(sources, keep_off);
  Link best;
  for (std::size_t next = 0; next < links_.size();) {
    const Link link = links_[next++];
    const bool found = best.vertex.valid();
    if (found && link.length > best.length) {
      break;
    }
    if (!occupant(link.vertex).valid() && accepts(link.vertex)) {
      best = found && best.held_up <= link.held_up ? best : link;
    } else if (!found) {
      extend(link);
    }
  }
  if (best.vertex.valid()) {
    shift_to(best.vertex);
  }
  return best.vertex.valid();
}

}  // namespace weft::mapf
