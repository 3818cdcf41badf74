#include "collision.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

Hold hold_of(MoverId mover, const Path& path, std::size_t stay) {
  return {.mover = mover,
          .next = stay + 1 < path.size() ? path[stay + 1].vertex : VertexId{},
          .interval = held(path, stay)};
}

Branch only(const Constraint& constraint) {
  return {.mover = constraint.mover, .constraints = {constraint}};
}

Branches split_swap(const Conflict& conflict) {
  const auto bar = [&](MoverId mover, VertexId from, VertexId to) {
    return only({.kind = Constraint::Kind::keep_from_edge,
                 .mover = mover,
                 .vertex = to,
                 .source = from,
                 .interval = {conflict.begin(), conflict.begin() + one_tick}});
  };
  return {bar(conflict.first.mover, conflict.second.next, conflict.vertex),
          bar(conflict.second.mover, conflict.vertex, conflict.second.next)};
}

}  // namespace

Interval held_at_least(const Network& network, const Mover& mover) {
  const Time first_move = network.fastest(mover.profile, network.graph().edges_from(mover.start));
  const bool can_leave = mover.mobile() && first_move.finite();
  return {mover.since, can_leave ? mover.ready + first_move : Time::infinity()};
}

// Any instant that both hold would do. The last one makes the mover that gives way wait for the whole
// hold, so the depth of the search does not depend on how fine the ticks are.
Branches split_holds(const Instance& instance, const Conflict& conflict) {
  if (conflict.is_swap()) {
    return split_swap(conflict);
  }
  const auto [shorter, longer] = std::ranges::minmax(conflict.first, conflict.second, {},
                                                     [](const Hold& hold) { return hold.interval.until; });
  const auto on = [&](const Hold& hold, Constraint::Kind kind, Interval interval) {
    return only({.kind = kind, .mover = hold.mover, .vertex = conflict.vertex, .interval = interval});
  };
  using enum Constraint::Kind;

  const Time end = shorter.interval.until;
  if (!end.finite()) {
    return {on(shorter, settle_after, shorter.interval), on(longer, settle_after, longer.interval)};
  }
  const Interval instant{end - one_tick, end};
  if (longer.interval.until.finite() || !instance.limits.techniques.targets) {
    return {on(shorter, keep_off, instant), on(longer, keep_off, instant)};
  }
  // Target reasoning: if the one has settled by then, the vertex is lost to the other for good.
  Branch lost = on(shorter, keep_off, {instant.from, Time::infinity()});
  if (const Mover& settler = instance.movers[longer.mover]; !settler.idle() && end > settler.ready) {
    const Time last_move =
        instance.network.slowest(settler.profile, instance.graph().edges_into(settler.goal));
    lost.constraints.push_back(
        {.kind = arrive_within,
         .mover = longer.mover,
         .vertex = conflict.vertex,
         .interval = {settler.ready, end + std::max(last_move - instance.network.lag(), Time{})}});
  }
  return {std::move(lost), on(longer, settle_after, instant)};
}

void Traffic::add(MoverId mover, const Path& path) {
  for (std::size_t stay = 0; stay < path.size(); ++stay) {
    holds_.add(path[stay].vertex, hold_of(mover, path, stay));
  }
}

void Traffic::remove(MoverId mover, const Path& path) {
  for (const Stay& stay : path) {
    holds_.erase_if(stay.vertex, [mover](const Hold& hold) { return hold.mover == mover; });
  }
}

void Traffic::find_conflicts(MoverId mover, const Path& path, std::vector<Conflict>& out) const {
  for (std::size_t stay = 0; stay < path.size(); ++stay) {
    const Hold own = hold_of(mover, path, stay);
    for (const Hold& other : holds_[path[stay].vertex]) {
      const bool swap = swaps_ && stay > 0 && other.swaps_with(path[stay - 1].vertex, own.interval.from);
      if (other.mover != mover && (swap || other.interval.overlaps(own.interval))) {
        out.push_back({.vertex = path[stay].vertex, .first = own, .second = other});
      }
    }
  }
}

}  // namespace weft::mapf
