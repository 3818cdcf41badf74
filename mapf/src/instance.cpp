#include "instance.hpp"

#include <algorithm>
#include <string_view>

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft::mapf {
namespace {

void require(bool holds, MoverId mover, std::string_view otherwise) {
  if (!holds) {
    throw Fault(fmt::format("mover {} {}", mover.index(), otherwise));
  }
}

void check_steps(const Instance& instance) {
  for (const MoverId id : instance.movers.ids()) {
    const Mover& mover = instance.movers[id];
    require(!mover.idle() && mover.since == Time{} && mover.ready == Time{}, id,
            "needs a goal and must be ready at time 0 to move in steps");
  }
  for (const VertexId vertex : instance.graph().vertices()) {
    if (instance.reservations.free_from(vertex) > Time{}) {
      throw Fault("nothing can be reserved where movers move in steps");
    }
  }
}

/// No id if the mover may end anywhere.
VertexId fixed_end(const Mover& mover) {
  return mover.mobile() ? mover.goal : mover.start;
}

}  // namespace

std::size_t Instance::goal_count() const {
  return movers.size() - static_cast<std::size_t>(std::ranges::count_if(movers, &Mover::idle));
}

Time Instance::first_ready() const {
  Time first = Time::infinity();
  for (const Mover& mover : movers) {
    first = std::min(first, mover.ready);
  }
  return first;
}

Time Instance::least_cost() const {
  Time cost;
  for (const MoverId id : movers.ids()) {
    const Mover& mover = movers[id];
    if (mover.goal == mover.start) {
      cost += standing_arrival(mover);
    } else if (!mover.idle()) {
      const Time last_move = network.fastest(mover.profile, graph().edges_into(mover.goal));
      cost += std::max(mover.ready + times_to_goal(id)[mover.start],
                       reservations.free_from(mover.goal) + last_move);
    }
  }
  return cost;
}

Time Instance::allowed_cost(Time bound) const {
  if (limits.suboptimality == 1 || bound <= Time{} || !bound.finite()) {
    return bound;
  }
  // A factor such as 1.2 is a little less than that in binary.
  constexpr double rounding = 1e-9;
  const double extra = (limits.suboptimality - 1) * static_cast<double>(bound.count()) + rounding;
  return bound +
         Time::ticks(static_cast<std::int64_t>(std::min(extra, static_cast<double>(Time::limit().count()))));
}

bool Instance::may_slip_through() const {
  for (const Mover& late : movers) {
    for (const Mover& early : movers) {
      if (early.ready < late.since &&
          early.ready + network.times_to(early.profile, late.start)[early.start] < late.since) {
        return true;
      }
    }
  }
  return false;
}

void check_movers(const Instance& instance) {
  const std::size_t vertex_count = instance.graph().vertex_count();
  if (!(instance.limits.suboptimality >= 1)) {
    throw Fault("the suboptimality is less than 1");
  }
  if (instance.network.rule() == Rule::steps) {
    check_steps(instance);
  }
  for (const MoverId id : instance.movers.ids()) {
    const Mover& mover = instance.movers[id];
    require(mover.start.index() < vertex_count, id, "starts outside the graph");
    require(mover.idle() || mover.goal.index() < vertex_count, id, "has a goal outside the graph");
    require(mover.profile.index() < instance.network.profile_count(), id, "has an unknown profile");
    require(mover.ready > -Time::infinity(), id, "is ready before all time");
    require(mover.since <= mover.ready, id, "is ready before it stands at its start");
    require(instance.reservations.free_from(mover.start) <= mover.ready, id,
            "starts on a vertex that is reserved after it is ready");
    for (const MoverId other : IdRange<MoverId>{id.index()}) {
      require(instance.movers[other].start != mover.start, id, "shares its start with another");
    }
  }
}

std::optional<Blockage> check_goals(const Instance& instance) {
  const Movers& movers = instance.movers;
  for (const MoverId id : movers.ids()) {
    const Mover& mover = movers[id];
    if (mover.idle() || mover.goal == mover.start) {
      continue;
    }
    if (instance.limits.stop.reached()) {
      return Blockage{.kind = Blockage::Kind::limit, .mover = id};
    }
    if (!mover.mobile() || !instance.times_to_goal(id)[mover.start].finite()) {
      return Blockage{.kind = Blockage::Kind::no_path, .mover = id};
    }
    for (const MoverId other : movers.ids()) {
      if (other != id && fixed_end(movers[other]) == mover.goal) {
        return Blockage{.kind = Blockage::Kind::no_solution, .mover = id, .in_the_way = other};
      }
    }
  }
  return std::nullopt;
}

bool better(const Routes& first, const Routes& second) {
  return first.cost != second.cost ? first.cost < second.cost : first.moves.size() < second.moves.size();
}

void sort_moves(std::vector<Move>& moves) {
  std::ranges::sort(moves, [](const Move& first, const Move& second) {
    return first.start != second.start ? first.start < second.start : first.mover < second.mover;
  });
}

}  // namespace weft::mapf
