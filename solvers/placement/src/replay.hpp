#pragma once

// Puts steps on the timelines where a ledger says, without any search.

#include <memory>
#include <span>
#include <vector>

#include "draft.hpp"
#include "planting.hpp"

namespace weft::placement {

/// Appends the events of steps in the order of their ranks. Where a call fails the plan is of no further use.
class Replay {
 public:
  explicit Replay(PartialPlan& plan) : plan_(plan) {}

  /// Before all else. False where the action cannot be running in the state that holds.
  bool resume(RequestId request, const Commitment& running);
  /// The starts and ends of these steps, and the ends of the running ones.
  bool run(std::span<const Seedling> seedlings);

 private:
  /// Between a step's start and its end. The draft refers to the step.
  struct Open {
    const Commitment& commitment;
    Step step;
    StepIndex index;
    std::optional<Draft> draft;
  };

  bool put_start(Open& open);
  bool put_end(Open& open);

  PartialPlan& plan_;
  std::vector<std::unique_ptr<Open>> running_;
};

/// Gives an empty plan of the same engine the running steps of another.
bool copy_running(const PartialPlan& from, PartialPlan& to);

}  // namespace weft::placement
