#include "path_search.hpp"

#include <algorithm>

namespace weft::mapf {

void PathSearch::reset(const Instance& instance) {
  instance_ = &instance;
  safe_.reset(instance);
}

std::optional<Path> PathSearch::find(const Query& query) {
  query_ = query;
  begin();
  while (!open_.empty()) {
    const LabelId id = open_.pop().label;
    const Label label = labels_[id];
    if (!label.window.valid()) {
      return path_to(id);
    }
    if (label.stay.arrived < expanded_at_[label.window]) {
      expanded_at_[label.window] = label.stay.arrived;
      for (const EdgeId edge : instance_->graph().edges_from(label.stay.vertex)) {
        expand(id, edge);
      }
    }
  }
  return std::nullopt;
}

void PathSearch::begin() {
  safe_.restrict_to(query_.mover, query_.constraints);
  labels_.clear();
  expanded_at_.clear();
  open_.clear();
  to_go_ = mover().idle() ? nullptr : &instance_->times_to_goal(query_.mover);
  least_arrival_ = mover().ready;
  if (!mover().idle()) {
    const Time last_move =
        instance_->network.fastest(mover().profile, instance_->graph().edges_into(mover().goal));
    const Time settle_from = safe_.settle_from(mover().goal);
    if (settle_from > -Time::infinity()) {
      least_arrival_ = std::max(least_arrival_, settle_from + last_move);
    }
  }

  const Stay first{.vertex = mover().start, .entered = mover().since, .arrived = mover().ready};
  const WindowId window{safe_.windows(first.vertex).first};
  expanded_at_.resize(safe_.window_count(), Time::infinity());
  if (may_end_at(first.vertex) && safe_.settle_from(first.vertex) <= first.entered) {
    settle({.stay = first});
  }
  enqueue({.stay = first, .window = window});
}

void PathSearch::expand(LabelId id, EdgeId edge) {
  const VertexId to = instance_->network.target(edge);
  const Time length = instance_->times(query_.mover)[edge];
  if (!length.finite() || !to_go(to).finite()) {
    return;
  }
  const Time ready = labels_[id].stay.arrived;
  const Interval source = safe_[labels_[id].window];
  const auto [first, end] = safe_.windows(to);
  expanded_at_.resize(safe_.window_count(), Time::infinity());

  for (std::size_t index = first; index < end; ++index) {
    const WindowId window{index};
    const Time start = earliest_start(ready, length, source, safe_[window]);
    if (start.finite() && start + length < expanded_at_[window]) {
      Label label = after_move(id, to, start, length);
      label.window = window;
      enqueue(label);
    }
  }
  if (may_end_at(to)) {
    const Time start = earliest_start(ready, length, source, {safe_.settle_from(to), Time::infinity()});
    if (start.finite()) {
      settle(after_move(id, to, start, length));
    }
  }
}

PathSearch::Label PathSearch::after_move(LabelId parent, VertexId to, Time start, Time length) const {
  const Label& before = labels_[parent];
  Label label{.stay = {.vertex = to, .entered = start, .arrived = start + length},
              .parent = parent,
              .penalty = before.penalty};
  label.penalty.effort += mover().idle() ? 1 : length.count();
  charge(label.penalty, before.stay.vertex, {before.stay.entered, label.stay.arrived});
  return label;
}

void PathSearch::settle(Label label) {
  charge(label.penalty, label.stay.vertex, {label.stay.entered, Time::infinity()});
  enqueue(label);
}

void PathSearch::enqueue(const Label& label) {
  Rank rank{.conflicts = label.penalty.conflicts, .effort = label.penalty.effort};
  if (mover().idle()) {
    rank.tie_break = label.stay.arrived;
  } else {
    rank.tie_break = to_go(label.stay.vertex);
    rank.effort += rank.tie_break.count();
    rank.arrival = std::max(label.stay.arrived + rank.tie_break, least_arrival_);
    if (rank.arrival > query_.latest_arrival || !rank.arrival.finite()) {
      return;
    }
  }
  rank.label = labels_.add(label);
  open_.push(rank);
}

void PathSearch::charge(Penalty& penalty, VertexId vertex, Interval hold) const {
  if (query_.traffic == nullptr) {
    return;
  }
  for (const Hold& other : query_.traffic->at(vertex)) {
    if (other.mover == query_.mover || !other.interval.overlaps(hold)) {
      continue;
    }
    if (mover().idle() && instance_->movers[other.mover].idle()) {
      ++penalty.effort;
    } else {
      ++penalty.conflicts;
    }
  }
}

Path PathSearch::path_to(LabelId last) const {
  Path path;
  for (LabelId id = last; id.valid(); id = labels_[id].parent) {
    path.push_back(labels_[id].stay);
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace weft::mapf
