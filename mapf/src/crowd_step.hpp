#pragma once

// One step of all movers at once, by priority inheritance (Okumura, Machida, Defago and Tamura, 2022).
//
// In order of urgency each mover takes its best vertex, and whoever stands there must move on first. Where
// two meet in a passage and pushing cannot help, the one backs out to a junction and draws the other after it
// (Okumura, 2023).

#include <span>
#include <vector>

#include <weft/core/random.hpp>

#include "instance.hpp"

namespace weft::mapf {

using Configuration = IdVector<MoverId, VertexId>;

class CrowdStep {
 public:
  CrowdStep(const Instance& instance, std::uint64_t seed);

  void begin(const Configuration& from);
  /// Decides a mover's step in advance. False if it cannot make it, or it collides with one so decided.
  bool force(MoverId mover, VertexId to);
  /// Decides the other steps. False if it finds none that the rule allows.
  bool complete(std::span<const MoverId> order);
  const Configuration& result() const { return next_; }

 private:
  /// What lies beyond a vertex for a mover that comes from a neighbour.
  struct Onward {
    std::size_t ways = 0;
    VertexId vertex;
  };

  Time to_go(MoverId mover, VertexId vertex) const {
    return to_go_[mover] == nullptr ? Time{} : (*to_go_[mover])[vertex];
  }
  bool can_move(MoverId mover, VertexId to) const;
  bool is_open(MoverId mover, VertexId to) const;
  void claim(MoverId mover, VertexId to);
  bool decide(MoverId mover);
  MoverId find_follower(MoverId mover, VertexId wanted) const;
  Onward onward(VertexId from, VertexId at) const;
  bool must_change_places(MoverId pusher, MoverId pushed, VertexId behind, VertexId ahead) const;
  bool leads_to_junction(VertexId from, VertexId at) const;

  const Instance& instance_;
  IdVector<MoverId, const IdVector<VertexId, Time>*> to_go_;
  Random random_;
  Configuration now_;
  /// No id where it is not yet decided.
  Configuration next_;
  IdVector<VertexId, MoverId> occupants_;
  IdVector<VertexId, MoverId> claims_;
};

}  // namespace weft::mapf
