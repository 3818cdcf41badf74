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

void SafeIntervals::restrict_to(MoverId mover, std::span<const Constraint> constraints) {
  mover_ = mover;
  ++restriction_count_;
  windows_.clear();
  constraints_.clear();
  for (const Constraint& constraint : constraints) {
    constraints_.add(constraint.vertex, constraint);
  }
}

SafeIntervals::Windows SafeIntervals::windows(VertexId vertex) {
  work_out(vertex);
  return known_[vertex].windows;
}

Time SafeIntervals::settle_from(VertexId vertex) {
  work_out(vertex);
  return known_[vertex].settle_from;
}

void SafeIntervals::work_out(VertexId vertex) {
  Known& known = known_[vertex];
  if (std::exchange(known.restriction, restriction_count_) == restriction_count_) {
    return;
  }
  if (std::exchange(known.instance, instance_count_) != instance_count_) {
    known.reserved.clear();
    if (instance_->reservations.free_from(vertex) > first_ready_) {
      instance_->reservations.collect(vertex, first_ready_, known.reserved);
    }
  }

  // Nothing that ends before the mover is ready can meet one of its moves.
  const Time ready = instance_->movers[mover_].ready;
  blocked_.assign(std::ranges::upper_bound(known.reserved, ready, {}, &Interval::until),
                  known.reserved.end());
  known.settle_from = -Time::infinity();
  for (const Hold& stand : stands_[vertex]) {
    if (stand.mover != mover_) {
      blocked_.push_back(stand.interval);
    }
  }
  for (const Constraint& constraint : constraints_[vertex]) {
    if (constraint.kind == Constraint::Kind::settle_after) {
      known.settle_from = std::max(known.settle_from, constraint.interval.until);
    } else if (constraint.interval.until > ready) {
      blocked_.push_back(constraint.interval);
    }
  }
  std::ranges::sort(blocked_, {}, &Interval::from);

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
