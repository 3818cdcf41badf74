#pragma once

#include <span>
#include <vector>

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// A task or an action with its arguments, as a network calls it.
struct Call {
  TaskId task;
  std::span<const ObjectId> args;
};

/// The shape of a plan's task tree, apart from what the methods say.
class Tree {
 public:
  explicit Tree(const Subject& subject);

  /// Checks that it is a tree, over all the requests and actions, and that each request keeps its
  /// window. The rest of this class may be used once this has passed.
  Verdict survey();

  Call call(PlanNode node) const;
  Extent extent(PlanNode node) const;
  Extent extent(std::span<const PlanNode> nodes) const;
  /// Whether a task without actions is among these nodes or below them.
  bool has_empty_task(std::span<const PlanNode> nodes) const;

 private:
  struct Summary {
    Extent extent;
    bool reached = false;
    bool has_empty_task = false;
  };

  Verdict check_requests() const;
  Verdict walk(const PlannedRequest& planned);
  Verdict reach(PlanNode node, RequestId request);
  Verdict check_window(const PlannedRequest& planned) const;
  Verdict check_all_reached() const;

  const Subject& subject_;
  const Plan& plan_;
  IdVector<ActionId, TaskId> task_of_action_;
  IdVector<PlannedTaskId, Summary> tasks_;
  IdVector<StepId, char> steps_reached_;
  std::vector<PlannedTaskId> walked_;  ///< The tasks of one request, parents first.
};

}  // namespace weft::validation
