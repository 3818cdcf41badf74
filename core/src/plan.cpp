#include <algorithm>

#include <weft/core/plan.hpp>

namespace weft {

Time Plan::makespan() const {
  Time last;
  for (const PlannedAction& action : actions) {
    last = std::max(last, action.end());
  }
  return last;
}

Span span_of(const Plan& plan, const PlannedRequest& request, Time otherwise) {
  Span span{Time::infinity(), -Time::infinity()};
  std::vector<PlanNode> open = request.roots;
  while (!open.empty()) {
    const PlanNode node = open.back();
    open.pop_back();
    if (const auto* step = std::get_if<StepId>(&node)) {
      span.start = std::min(span.start, plan.actions[*step].start);
      span.finish = std::max(span.finish, plan.actions[*step].end());
    } else {
      const std::vector<PlanNode>& children = plan.tasks[std::get<PlannedTaskId>(node)].children;
      open.insert(open.end(), children.begin(), children.end());
    }
  }
  return span.start.finite() ? span : Span{otherwise, otherwise};
}

}  // namespace weft
