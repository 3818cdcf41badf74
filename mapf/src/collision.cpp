#include "collision.hpp"

#include <algorithm>

namespace weft::mapf {

Interval held_at_least(const Network& network, const Mover& mover) {
  const Time first_move = network.fastest(mover.profile, network.graph().edges_from(mover.start));
  const bool can_leave = mover.mobile() && first_move.finite();
  return {mover.since, can_leave ? mover.ready + first_move : Time::infinity()};
}

// Any instant that both hold would do. The last one makes the mover that gives way wait for the whole
// hold, so the depth of the search does not depend on how fine the ticks are.
std::array<Constraint, 2> split(const Conflict& conflict) {
  const auto [shorter, longer] = std::ranges::minmax(conflict.first, conflict.second, {},
                                                     [](const Hold& hold) { return hold.interval.until; });
  const auto on = [&](const Hold& hold, Constraint::Kind kind, Interval interval) {
    return Constraint{.kind = kind, .mover = hold.mover, .vertex = conflict.vertex, .interval = interval};
  };
  using enum Constraint::Kind;

  const Time end = shorter.interval.until;
  if (!end.finite()) {
    return {on(shorter, settle_after, shorter.interval), on(longer, settle_after, longer.interval)};
  }
  const Interval instant{end - Time::ticks(1), end};
  if (!longer.interval.until.finite()) {
    // If the one has settled by then, the vertex is lost to the other for good.
    return {on(shorter, keep_off, {instant.from, Time::infinity()}), on(longer, settle_after, instant)};
  }
  return {on(shorter, keep_off, instant), on(longer, keep_off, instant)};
}

void Traffic::add(MoverId mover, const Path& path) {
  for (std::size_t stay = 0; stay < path.size(); ++stay) {
    holds_.add(path[stay].vertex, {.mover = mover, .interval = held(path, stay)});
  }
}

void Traffic::remove(MoverId mover, const Path& path) {
  for (const Stay& stay : path) {
    holds_.erase_if(stay.vertex, [mover](const Hold& hold) { return hold.mover == mover; });
  }
}

void Traffic::find_conflicts(MoverId mover, const Path& path, std::vector<Conflict>& out) const {
  for (std::size_t stay = 0; stay < path.size(); ++stay) {
    const Hold own{.mover = mover, .interval = held(path, stay)};
    for (const Hold& other : holds_[path[stay].vertex]) {
      if (other.mover != mover && other.interval.overlaps(own.interval)) {
        out.push_back({.vertex = path[stay].vertex, .first = own, .second = other});
      }
    }
  }
}

}  // namespace weft::mapf
