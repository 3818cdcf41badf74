#pragma once

// The one plan type: what the engine makes, the formats carry and the validator checks.
//
// Events happen in time order. At one time, first the actions that last end, in the plan's order;
// then the timed facts apply; then actions start, in the plan's order. An action of no length ends
// straight after its own start.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/time.hpp>

namespace weft {

using StepId = Id<struct StepTag>;
using PlannedTaskId = Id<struct PlannedTaskTag>;

/// Names an action of a live plan for as long as it is in it. Counts from 1, and is never given out twice.
enum class ActionNumber : std::uint64_t {};

enum class Phase : std::uint8_t { planned, running, done, failed };

/// A node of the task tree.
using PlanNode = std::variant<StepId, PlannedTaskId>;

struct PlannedAction {
  ActionId action;
  std::vector<ObjectId> args;
  Time start;
  Time duration;
  Time latest_start = Time::infinity();  ///< The last start that keeps every due date.
  RequestId request;                     ///< The one that it serves.
  bool repair = false;                   ///< It mends a precondition, and is in no task tree.
  std::vector<StepId> after;             ///< The actions whose ends it waits for.
  ActionNumber number{};                 ///< Only in a live plan.
  Phase phase = Phase::planned;

  Time end() const { return start + duration; }
};

struct PlannedTask {
  TaskId task;
  std::vector<ObjectId> args;
  MethodId method;
  std::vector<PlanNode> children;
};

struct PlannedRequest {
  RequestId request;
  std::vector<PlanNode> roots;  ///< One for each subtask of its network.
  bool begun = false;           ///< Its tree lacks the actions that have started.
};

/// Why a request is not in the plan.
struct Refusal {
  RequestId request;
  bool proved = false;  ///< No plan can serve it, as opposed to none having been found.
  std::string cause;
};

/// An end of an action or, with no step, time zero.
struct PlanPoint {
  StepId step;
  Endpoint endpoint = Endpoint::start;

  friend auto operator<=>(const PlanPoint&, const PlanPoint&) = default;
};

/// min <= to - from <= max; either side may be infinite.
struct PlanConstraint {
  PlanPoint from;
  PlanPoint to;
  Time min = -Time::infinity();
  Time max = Time::infinity();
};

struct Plan {
  IdVector<StepId, PlannedAction> actions;  ///< In start order.
  std::vector<PlanConstraint> constraints;  ///< Any times that keep these are as valid as the given ones.
  bool has_tree = true;                     ///< False for a plan read from a format without one.
  IdVector<PlannedTaskId, PlannedTask> tasks;
  std::vector<PlannedRequest> requests;
  std::vector<Refusal> unplanned;

  Time makespan() const;
};

/// From the first start to the last end of some actions.
struct Span {
  Time start;
  Time finish;
};

/// The span of a request's own actions, repairs aside. With no actions it is empty, at `otherwise`.
Span span_of(const Plan& plan, const PlannedRequest& request, Time otherwise = {});

}  // namespace weft
