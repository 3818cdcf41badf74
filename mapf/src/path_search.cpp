#include "path_search.hpp"

#include <algorithm>

namespace weft::mapf {

void PathSearch::reset(const Instance& instance) {
  instance_ = &instance;
  lag_ = instance.network.lag();
  safe_.reset(instance);
}

std::optional<Path> PathSearch::find(const Query& query) {
  if (!search(query).valid()) {
    return std::nullopt;
  }
  std::size_t length = 0;
  for (LabelId id = found_; id.valid(); id = labels_[id].parent) {
    ++length;
  }
  Path path(length);
  for (LabelId id = found_; id.valid(); id = labels_[id].parent) {
    path[--length] = labels_[id].stay;
  }
  return path;
}

PathSearch::LabelId PathSearch::search(const Query& query) {
  flooding_ = false;
  begin(query);
  while (!open_.empty()) {
    const LabelId id = open_.pop().label;
    if (!labels_[id].window.valid()) {
      found_ = id;
      return id;
    }
    expand(id);
  }
  return {};
}

void PathSearch::flood(const Query& query, VertexId last, Arrivals& arrivals) {
  flooding_ = true;
  begin(query);
  arrivals.clear();
  while (!open_.empty()) {
    const LabelId id = open_.pop().label;
    const Stay stay = labels_[id].stay;
    arrivals.note(stay.vertex, stay.arrived);
    if (stay.vertex == last) {
      return;
    }
    expand(id);
  }
}

void PathSearch::begin(const Query& query) {
  ++work_;
  query_ = query;
  mover_ = &instance_->movers[query.mover];
  safe_.restrict_to(query.mover, query.constraints, query.obstacles);
  labels_.clear();
  first_visits_.clear();
  visits_.clear();
  open_.clear();
  to_go_ = mover_->idle() ? nullptr : &instance_->times_to_goal(query.mover);
  if (!mover_->idle() && !flooding_) {
    narrow_arrival();
  }

  const Stay first{.vertex = mover_->start, .entered = mover_->since, .arrived = mover_->ready};
  if (may_end_at(first.vertex) && safe_.settle_from(first.vertex) <= first.entered) {
    Label settled{.stay = first};
    charge_entry(settled, {});
    enqueue(settled);
  }
  const WindowId window{safe_.windows(first.vertex).first};
  Label label{.stay = first, .window = window, .visit = visit_of(window, first)};
  charge_entry(label, {});
  enqueue(label);
}

void PathSearch::narrow_arrival() {
  if (const Time settle_from = safe_.settle_from(mover_->goal); settle_from > -Time::infinity()) {
    const Time last_move =
        instance_->network.fastest(mover_->profile, instance_->graph().edges_into(mover_->goal));
    query_.least_arrival = std::max(query_.least_arrival, settle_from + last_move - lag_);
  }
  for (const Constraint& constraint : query_.constraints) {
    if (constraint.kind == Constraint::Kind::arrive_within) {
      query_.latest_arrival = std::min(query_.latest_arrival, constraint.interval.until - one_tick);
    }
  }
}

void PathSearch::expand(LabelId id) {
  const Stay stay = labels_[id].stay;
  Time& expanded_at = visits_[labels_[id].visit].expanded_at;
  if (stay.arrived >= expanded_at) {
    return;
  }
  expanded_at = stay.arrived;
  ++work_;
  const MoveTimes& times = instance_->times(query_.mover);
  for (const EdgeId edge : instance_->graph().edges_from(stay.vertex)) {
    const Exit exit{.from = id, .to = instance_->network.target(edge), .length = times[edge]};
    const Time arrival = stay.arrived + exit.length + to_go(exit.to);
    if (!arrival.finite() || (arrival > query_.latest_arrival && !mover_->idle())) {
      continue;
    }
    const auto [first, end] = safe_.windows(exit.to);
    for (std::size_t index = first; index < end; ++index) {
      enter(exit, safe_[WindowId{index}], WindowId{index});
    }
    if (may_end_at(exit.to)) {
      enter(exit, {safe_.settle_from(exit.to), Time::infinity()}, {});
    }
  }
}

/// Makes the move as early as `target` allows, and again after each hold that it may pay to wait for.
void PathSearch::enter(const Exit& exit, Interval target, WindowId window) {
  Time first = std::max(labels_[exit.from].stay.arrived + lag_, target.from);
  if (!enter_at(exit, first, target.until, window)) {
    return;
  }
  for (const Hold& other : awaited_at(exit.to)) {
    Time later = other.interval.until;
    if (later > first && other.mover != query_.mover) {
      enter_at(exit, later, target.until, window);
    }
  }
}

/// Puts `entered` off while the edge is barred. False if that time, and so any later one, is too late.
bool PathSearch::enter_at(const Exit& exit, Time& entered, Time until, WindowId window) {
  const Label& before = labels_[exit.from];
  entered = safe_.next_entry(before.stay.vertex, exit.to, entered);
  const Time arrived = entered - lag_ + exit.length;
  if (arrived > safe_[before.window].until || arrived >= until ||
      (arrived + to_go(exit.to) > query_.latest_arrival && !mover_->idle())) {
    return false;
  }
  Label label{.stay = {.vertex = exit.to, .entered = entered, .arrived = arrived},
              .window = window,
              .parent = exit.from,
              .penalty = before.penalty};
  if (window.valid()) {
    label.visit = visit_of(window, label.stay);
    if (arrived >= visits_[label.visit].expanded_at) {
      return true;
    }
  }
  label.penalty.effort += mover_->idle() ? 1 : exit.length.count();
  for (const Hold& other : traffic_at(before.stay.vertex)) {
    if (before.stay.arrived < other.interval.from && other.interval.from < arrived) {
      charge(label.penalty, other);
    }
  }
  charge_entry(label, before.stay.vertex);
  enqueue(label);
  return true;
}

PathSearch::VisitId PathSearch::visit_of(WindowId window, const Stay& stay) {
  const std::span<const Hold> awaited = awaited_at(stay.vertex);
  while (first_visits_.size() <= window.index()) {
    first_visits_.emplace_back();
  }
  if (!first_visits_[window].valid()) {
    first_visits_[window] = visits_.add({});
    visits_.resize(visits_.size() + awaited.size());
  }
  const auto over = std::ranges::count_if(awaited, [&](const Hold& other) {
    return other.interval.until <= stay.entered && other.mover != query_.mover;
  });
  return VisitId{first_visits_[window].index() + static_cast<std::size_t>(over)};
}

void PathSearch::charge(Penalty& penalty, const Hold& other) const {
  if (other.mover == query_.mover) {
    return;
  }
  if (mover_->idle() && instance_->movers[other.mover].idle()) {
    ++penalty.effort;
  } else {
    ++penalty.conflicts;
  }
}

/// For the holds that the label meets however soon it leaves. Those that begin later are charged then.
void PathSearch::charge_entry(Label& label, VertexId source) const {
  const Interval hold{label.stay.entered,
                      label.window.valid() ? label.stay.arrived + one_tick : Time::infinity()};
  for (const Hold& other : traffic_at(label.stay.vertex)) {
    if (other.interval.overlaps(hold) || (lag_ > Time{} && other.swaps_with(source, hold.from))) {
      charge(label.penalty, other);
    }
  }
}

void PathSearch::enqueue(const Label& label) {
  Rank rank{
      .first = label.penalty.conflicts, .effort = label.penalty.effort, .tie_break = label.stay.arrived};
  if (!mover_->idle()) {
    rank.tie_break = to_go(label.stay.vertex);
    rank.effort += rank.tie_break.count();
    const Time arrival = std::max(label.stay.arrived + rank.tie_break, query_.least_arrival);
    if (arrival > query_.latest_arrival || !arrival.finite()) {
      return;
    }
    rank.second = arrival.count();
    if (query_.aim == Aim::earliest_arrival) {
      std::swap(rank.first, rank.second);
    }
  }
  rank.label = LabelId{labels_.size()};
  if (label.visit.valid()) {
    LabelId& rival = visits_[label.visit].last_queued;
    if (rival.valid() && labels_[rival].stay.arrived <= label.stay.arrived &&
        labels_[rival].penalty <= label.penalty) {
      return;
    }
    rival = rank.label;
  }
  labels_.push_back(label);
  open_.push(rank);
}

}  // namespace weft::mapf
