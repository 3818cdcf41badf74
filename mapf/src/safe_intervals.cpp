#include "safe_intervals.hpp"

#include <algorithm>

namespace weft::mapf {

SafeIntervals::SafeIntervals(const Graph& graph)
    : stands_(graph), constraints_(graph), known_(graph.vertex_count()) {}

void SafeIntervals::reset(const Instance& instance) {
  instance_ = &instance;
  first_ready_ = instance.first_ready();
  ++instance_count_;
  stands_.clear();
  for (const MoverId id : instance.movers.ids()) {
    const Mover& mover = instance.movers[id];
    stands_.add(mover.start, {.mover = id, .interval = held_at_least(instance.network, mover)});
  }
}

void SafeIntervals::restrict_to(MoverId mover, std::span<const Constraint> constraints,
                                const Traffic* obstacles) {
  mover_ = mover;
  ++restriction_count_;
  windows_.clear();
  constraints_.clear();
  obstacles_ = obstacles;
  bars_edges_ = obstacles != nullptr && instance_->network.rule() == Rule::steps;
  for (const Constraint& constraint : constraints) {
    constraints_.add(constraint.vertex, constraint);
    bars_edges_ = bars_edges_ || constraint.kind == Constraint::Kind::keep_from_edge;
  }
}

Time SafeIntervals::wait_for_edge(VertexId from, VertexId to, Time entered) const {
  for (const Constraint& constraint : constraints_[to]) {
    if (constraint.source == from && constraint.interval.overlaps({entered, entered + one_tick})) {
      return wait_for_edge(from, to, constraint.interval.until);
    }
  }
  const auto oncoming = [&](const Hold& other) {
    return other.swaps_with(from, entered) && other.mover != mover_;
  };
  return obstacles_ != nullptr && std::ranges::any_of(obstacles_->at(to), oncoming) ? entered + one_tick
                                                                                    : entered;
}

void SafeIntervals::block_others(std::span<const Hold> holds, Time ready) {
  for (const Hold& hold : holds) {
    if (hold.mover != mover_ && hold.interval.until > ready) {
      blocked_.push_back(hold.interval);
    }
  }
}

void SafeIntervals::work_out(VertexId vertex) {
  Known& known = known_[vertex];
  known.restriction = restriction_count_;
  if (std::exchange(known.instance, instance_count_) != instance_count_) {
    known.reserved.clear();
    if (instance_->reservations.free_from(vertex) > first_ready_) {
      instance_->reservations.collect(vertex, first_ready_, known.reserved);
    }
  }

  // Nothing that ends before the mover is ready can meet one of its moves.
  const Time ready = instance_->movers[mover_].ready;
  blocked_.clear();
  for (const Interval reserved : known.reserved) {
    if (reserved.until > ready) {
      blocked_.push_back(reserved);
    }
  }
  known.settle_from = -Time::infinity();
  block_others(stands_[vertex], ready);
  if (obstacles_ != nullptr) {
    block_others(obstacles_->at(vertex), ready);
  }
  for (const Constraint& constraint : constraints_[vertex]) {
    if (constraint.kind == Constraint::Kind::settle_after) {
      known.settle_from = std::max(known.settle_from, constraint.interval.until);
    } else if (constraint.kind == Constraint::Kind::keep_off && constraint.interval.until > ready) {
      blocked_.push_back(constraint.interval);
    }
  }
  if (blocked_.size() > 1) {
    std::ranges::sort(blocked_, {}, &Interval::from);
  }

  known.windows.first = windows_.size();
  Time free = -Time::infinity();
  for (const Interval interval : blocked_) {
    if (free < interval.from) {
      windows_.add({free, interval.from});
    }
    free = std::max(free, interval.until);
  }
  if (free < Time::infinity()) {
    windows_.add({free, Time::infinity()});
  }
  known.windows.end = windows_.size();
  known.settle_from = std::max(known.settle_from, free);
}

}  // namespace weft::mapf
