#pragma once

// Shunting: each mover with a goal follows a shortest path and pushes aside whoever stands on it.
//
// A push ends on the nearest free vertex off the rest of the path, so it clears one vertex of the path
// for good, and where the graph is narrow its search costs no more than its moves.
//
// On a track without junctions every move made is one that all routes make, and the order of the movers
// at each vertex is forced. So there the result is optimal and failure is a proof, as long as no gap
// between reservations can be used. A ring leaves one choice, the direction, and both are tried.

#include <optional>
#include <vector>

#include "instance.hpp"
#include "passing.hpp"
#include "tracks.hpp"
#include "yard.hpp"

namespace weft::mapf {

class Shunter {
 public:
  Shunter(const Tracks& tracks, Yard& yard, Passing& passing, const Graph& graph);

  /// Whether `solve` decides the instance and finds the least cost.
  bool is_exact(const Instance& instance) const;

  std::optional<Routes> solve(const Instance& instance);

  /// Where the last `solve` that failed got stuck.
  Blockage stuck(Blockage::Kind kind) const { return {kind, stuck_mover_, stuck_behind_}; }

 private:
  enum class Clearing {
    /// Push a mover on reaching it. It then flees ahead and never comes towards the driver.
    on_arrival,
    /// Push all before setting out, which also uses the room between the driver and them.
    beforehand,
  };

  std::optional<Routes> solve_one(const Instance& instance, MoverId mover);
  std::optional<Routes> solve_in_turn(const Instance& instance);
  bool bring_home(MoverId mover);
  bool pass(MoverId mover);
  void choose_path(MoverId mover);
  bool drive(MoverId mover, Clearing clearing);
  bool follow_path(MoverId mover);
  bool push_off_path(VertexId vertex, MoverId driver);

  const Tracks& tracks_;
  Yard& yard_;
  Passing& passing_;
  std::vector<MoverId> order_;
  std::vector<EdgeId> path_;
  /// The vertices of the path that the driver has yet to enter.
  IdVector<VertexId, std::uint8_t> ahead_;
  MoverId stuck_mover_;
  MoverId stuck_behind_;
};

}  // namespace weft::mapf
