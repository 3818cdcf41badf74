#pragma once

// Plans for a model without time: one sequence of actions over a plain state.
//
// The search is the one that runs over timelines, but here a state has a fingerprint, so that repeated
// states are detected, and is exact, so that the search can look ahead in it.
//
// Two lanes take turns. One keeps to the order in which the domain lists its methods, which suits a
// hierarchy that was written as a strategy. The other keeps restarting in other orders.

#include <optional>

#include <weft/core/plan.hpp>
#include <weft/htn/restarts.hpp>

namespace weft::htn {

/// Whether nothing in the model needs timelines: no durations, timed facts, sync constraints, resources
/// or plug-ins.
bool is_sequential(const Model& model);

class Sequence {
 public:
  /// The model may gain requests later.
  explicit Sequence(const Model& model);

  /// Appends the request's actions. Changes nothing where it refuses.
  std::optional<Refusal> place(RequestId request, const Budget& budget, bool with_goal);

  Plan plan() const;
  std::size_t size() const { return plan_.actions.size(); }

  struct Mark {
    Values values;
    Time now;
    std::size_t actions = 0;
    std::size_t tasks = 0;
    std::size_t requests = 0;
  };
  Mark mark() const { return {values_, now_, size(), plan_.tasks.size(), plan_.requests.size()}; }
  void undo_to(Mark mark);

 private:
  const Model& model_;
  Hierarchy hierarchy_;
  Cells cells_;
  Values values_;
  Time now_;
  Plan plan_;  ///< Without its constraints.
};

}  // namespace weft::htn
