#include "past.hpp"

#include <algorithm>

namespace weft::validation {
namespace {

/// Bounds the memory of the replays. Past it, the one that has come least far starts over.
constexpr std::size_t most_replays = 256;

}  // namespace

bool Past::holds(FluentId predicate, std::span<const ObjectId> args, StateId state) {
  Replay& replay = replay_not_after(state);
  for (; replay.state < state; replay.state = next(replay.state)) {
    replay.checkers.observe(subject_.events[replay.state], subject_.plan, Moment(*this, replay.state));
  }
  return replay.checkers.holds(predicate, args, Moment(*this, state));
}

// A checker only moves forward, so a question about an earlier state needs another. The tree is checked
// roughly in time order, which takes about as many replays as there are tasks that overlap.
Past::Replay& Past::replay_not_after(StateId state) {
  const auto found =
      std::ranges::find_if(replays_, [&](const Replay& replay) { return replay.state <= state; });
  if (found != replays_.end()) {
    return *found;
  }
  if (replays_.size() == most_replays) {
    replays_.pop_back();
  }
  replays_.push_back({.checkers = Checkers(subject_.model, subject_.wiring)});
  return replays_.back();
}

std::span<const CellId> Past::facts(FluentId predicate) {
  return index(predicate).all;
}

std::span<const CellId> Past::facts(FluentId predicate, std::size_t position, ObjectId object) {
  FactIndex& facts = index(predicate);
  auto& by_object = facts.by_position[position];
  if (by_object.empty()) {
    for (const CellId cell : facts.all) {
      by_object[history_.args(cell)[position]].push_back(cell);
    }
  }
  const auto found = by_object.find(object);
  return found == by_object.end() ? std::span<const CellId>{} : found->second;
}

Past::FactIndex& Past::index(FluentId predicate) {
  if (indexes_.empty()) {
    for (const Fluent& fluent : subject_.model.domain().fluents) {
      indexes_.emplace_back().by_position.resize(fluent.parameters.size());
    }
    for (const CellId cell : history_.cells()) {
      indexes_[history_.fluent(cell)].all.push_back(cell);
    }
  }
  return indexes_[predicate];
}

Value Moment::value(FluentId fluent, std::span<const ObjectId> args) const {
  const History::Reading reading = past_.history().read(fluent, args, state_);
  next_change_ = std::min(next_change_, reading.changes);
  return reading.value;
}

bool Moment::holds(FluentId predicate, std::span<const ObjectId> args) const {
  next_change_ = next(state_);
  return past_.holds(predicate, args, state_);
}

}  // namespace weft::validation
