#pragma once

#include <optional>

#include <weft/mapf/problem.hpp>

#include "network.hpp"

namespace weft::mapf {

/// One call of the router, as every stage sees it.
struct Instance {
  Network& network;
  const Movers& movers;
  const Reservations& reservations;
  Limits limits;

  const Graph& graph() const { return network.graph(); }
  const MoveTimes& times(MoverId mover) const { return network.times(movers[mover].profile); }
  const IdVector<VertexId, Time>& times_to_goal(MoverId mover) const {
    return network.times_to(movers[mover].profile, movers[mover].goal);
  }

  std::size_t goal_count() const;
  /// No move starts before this.
  Time first_ready() const;
  /// A bound on the cost: each mover alone, held up only by the reservations of its goal.
  Time least_cost() const;
  /// The most that routes may cost if none cost less than `bound`.
  Time allowed_cost(Time bound) const;

  /// Whether a mover might enter another's start before that one stands there. The searches that ignore
  /// time see every mover in place from the outset, so their failure is then no proof.
  bool may_slip_through() const;
};

/// What a mover with a goal adds to the cost if it makes no move.
inline Time standing_arrival(const Mover& mover) {
  return mover.mobile() ? mover.ready : mover.since;
}

/// Throws Fault if a mover breaks the contract of `Router::solve`.
void check_movers(const Instance& instance);

/// A goal that is out of its mover's reach, or where another mover must end too.
std::optional<Blockage> check_goals(const Instance& instance);

/// Lower cost, then fewer moves.
bool better(const Routes& first, const Routes& second);

/// Puts moves into the order that `Routes` promises.
void sort_moves(std::vector<Move>& moves);

}  // namespace weft::mapf
