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
  begin(query, Purpose::path);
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
  begin(query, Purpose::flood);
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

void PathSearch::begin(const Query& query, Purpose purpose) {
  ++work_;
  query_ = query;
  mover_ = &instance_->movers[query.mover];
  safe_.restrict_to(query.mover, query.constraints, query.obstacles);
  labels_.clear();
  first_visits_.clear();
  visits_.clear();
  open_.clear();
  to_go_ = mover_->idle() ? nullptr : &instance_->times_to_goal(query.mover);
  final_ = purpose == Purpose::path ? mover_->goal : VertexId{};
  ends_anywhere_ = mover_->idle();
  // So far below infinity that no barred edge or dead end can pass for a way to arrive.
  constexpr Time never = Time::limit() * 500;
  query_.latest_arrival = mover_->idle() ? never : std::min(query.latest_arrival, never);
  if (final_.valid()) {
    narrow_arrival();
  }

  const Stay first{.vertex = mover_->start, .entered = mover_->since, .arrived = mover_->ready};
  if ((first.vertex == final_ || ends_anywhere_) && safe_.settle_from(first.vertex) <= first.entered) {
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

// Nearly all the time of the router is spent here, and the calls below would be a third of it.
[[gnu::flatten]] void PathSearch::expand(LabelId id) {
  const Stay stay = labels_[id].stay;
  Time& expanded_at = visits_[labels_[id].visit].expanded_at;
  if (stay.arrived >= expanded_at) {
    return;
  }
  expanded_at = stay.arrived;
  ++work_;
  const Time leave_by = safe_[labels_[id].window].until;
  const MoveTimes& times = instance_->times(query_.mover);
  for (const EdgeId edge : instance_->graph().edges_from(stay.vertex)) {
    const VertexId to = instance_->network.target(edge);
    const Exit exit{.from = id,
                    .source = stay.vertex,
                    .to = to,
                    .length = times[edge],
                    .earliest = stay.arrived + lag_,
                    .end_by = std::min(leave_by, query_.latest_arrival - to_go(to))};
    if (stay.arrived + exit.length > exit.end_by) {
      continue;
    }
    const auto [first, end] = safe_.windows(to);
    for (std::size_t index = first; index < end; ++index) {
      enter(exit, safe_[WindowId{index}], WindowId{index});
    }
    if (to == final_ || ends_anywhere_) {
      enter(exit, {safe_.settle_from(to), Time::infinity()}, {});
    }
  }
}

/// Makes the move as early as `target` allows, and again after each hold that it may pay to wait for.
void PathSearch::enter(const Exit& exit, Interval target, WindowId window) {
  const Time first = safe_.next_entry(exit.source, exit.to, std::max(exit.earliest, target.from));
  const Time last = std::min(exit.end_by, target.until - one_tick) - exit.length + lag_;
  if (first > last) {
    return;
  }
  enter_at(exit, first, window);
  for (const Hold& other : awaited_at(exit.to)) {
    if (first < other.interval.until && other.interval.until <= last && other.mover != query_.mover) {
      if (const Time later = safe_.next_entry(exit.source, exit.to, other.interval.until); later <= last) {
        enter_at(exit, later, window);
      }
    }
  }
}

void PathSearch::enter_at(const Exit& exit, Time entered, WindowId window) {
  const Stay stay{.vertex = exit.to, .entered = entered, .arrived = entered - lag_ + exit.length};
  const VisitId visit = window.valid() ? visit_of(window, stay) : VisitId{};
  if (visit.valid() && stay.arrived >= visits_[visit].expanded_at) {
    return;
  }
  const Label& before = labels_[exit.from];
  Label label{.stay = stay, .window = window, .visit = visit, .parent = exit.from, .penalty = before.penalty};
  label.penalty.effort += to_go_ == nullptr ? 1 : exit.length.count();
  for (const Hold& other : traffic_at(exit.source)) {
    if (before.stay.arrived < other.interval.from && other.interval.from < stay.arrived) {
      charge(label.penalty, other);
    }
  }
  charge_entry(label, exit.source);
  enqueue(label);
}

PathSearch::VisitId PathSearch::visit_of(WindowId window, const Stay& stay) {
  if (query_.aim == Aim::earliest_arrival) {
    while (visits_.size() <= window.index()) {
      visits_.emplace_back();
    }
    return VisitId{window.index()};
  }
  const std::span<const Hold> awaited = traffic_at(stay.vertex);
  while (first_visits_.size() <= window.index()) {
    first_visits_.emplace_back();
  }
  if (!first_visits_[window].valid()) {
    first_visits_[window] = VisitId{visits_.size()};
    visits_.resize(visits_.size() + awaited.size() + 1);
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
    if (arrival > query_.latest_arrival) {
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
