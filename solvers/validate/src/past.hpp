#pragma once

#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "checkers.hpp"
#include "evaluate.hpp"
#include "history.hpp"
#include "subject.hpp"

namespace weft::validation {

/// All the states of a plan that has run without fault.
class Past {
 public:
  Past(const Subject& subject, const History& history) : subject_(subject), history_(history) {}

  const History& history() const { return history_; }

  /// An f-predicate's answer in any state.
  bool holds(FluentId predicate, std::span<const ObjectId> args, StateId state);

  /// Cells of the predicate, among them all that are ever true.
  std::span<const CellId> facts(FluentId predicate);
  /// Those of them that have the object as this argument.
  std::span<const CellId> facts(FluentId predicate, std::size_t position, ObjectId object);

 private:
  /// Checkers that have followed the plan up to a state.
  struct Replay {
    Checkers checkers;
    StateId state = initial_state;
  };

  struct FactIndex {
    std::vector<CellId> all;
    std::vector<std::unordered_map<ObjectId, std::vector<CellId>>> by_position;
  };

  Replay& replay_not_after(StateId state);
  FactIndex& index(FluentId predicate);

  const Subject& subject_;
  const History& history_;
  std::vector<Replay> replays_;  ///< The furthest first.
  IdVector<FluentId, FactIndex> indexes_;
};

/// One state of the past. It remembers for how long all that was read from it stays the same, so that a
/// search for a state in which a condition holds can skip those in which it cannot.
class Moment final : public State {
 public:
  Moment(Past& past, StateId state) : past_(past), state_(state) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const override;
  bool holds(FluentId predicate, std::span<const ObjectId> args) const override;

  StateId next_change() const { return next_change_; }

 private:
  Past& past_;
  StateId state_;
  mutable StateId next_change_;
};

}  // namespace weft::validation
