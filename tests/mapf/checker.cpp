#include "checker.hpp"

#include <algorithm>

namespace weft::mapf::test {
namespace {

using Holds = IdVector<VertexId, std::vector<Interval>>;

bool any_overlap(const std::vector<Interval>& intervals, Interval interval) {
  return std::ranges::any_of(intervals, [&](Interval other) {
    return std::max(other.from, interval.from) < std::min(other.until, interval.until);
  });
}

std::string take(const Scene& scene, Holds& holds, VertexId vertex, Interval interval) {
  if (any_overlap(scene.bookings.at(vertex), interval)) {
    return "a reserved vertex is held";
  }
  if (any_overlap(holds[vertex], interval)) {
    return "two movers hold one vertex";
  }
  holds[vertex].push_back(interval);
  return "";
}

std::string check_move(const Scene& scene, const Mover& mover, const Move& move) {
  if (move.from != mover.start) {
    return "a move starts where its mover is not";
  }
  if (move.start < mover.ready) {
    return "a move starts before its mover is ready";
  }
  if (move.end - move.start != scene.move_time(move.mover, move.from, move.to) || !move.end.finite()) {
    return "a move does not take the time of an edge";
  }
  return "";
}

}  // namespace

std::string find_fault(const Scene& scene, const Routes& routes) {
  if (!std::ranges::is_sorted(routes.moves, {}, &Move::start)) {
    return "the moves are out of order";
  }
  Holds holds(scene.router.graph().vertex_count());
  Movers movers = scene.movers;
  for (const Move& move : routes.moves) {
    Mover& mover = movers[move.mover];
    std::string fault = check_move(scene, mover, move);
    if (fault.empty()) {
      fault = take(scene, holds, move.from, {mover.since, move.end});
    }
    if (!fault.empty()) {
      return fault;
    }
    mover.start = move.to;
    mover.since = move.start;
    mover.ready = move.end;
  }
  Time cost;
  for (const Mover& mover : movers) {
    if (std::string fault = take(scene, holds, mover.start, {mover.since, Time::infinity()});
        !fault.empty()) {
      return fault;
    }
    if (mover.goal.valid()) {
      if (mover.goal != mover.start) {
        return "a mover misses its goal";
      }
      cost += mover.ready.finite() ? mover.ready : mover.since;
    }
  }
  return cost == routes.cost ? "" : "the cost is not the sum of the arrivals";
}

}  // namespace weft::mapf::test
