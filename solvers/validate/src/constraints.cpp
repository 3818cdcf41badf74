#include "constraints.hpp"

namespace weft::validation {
namespace {

Time time_of(const Plan& plan, PlanPoint point) {
  if (!point.step.valid()) {
    return {};
  }
  const PlannedAction& action = plan.actions[point.step];
  return point.endpoint == Endpoint::start ? action.start : action.end();
}

std::string name_point(const Subject& subject, PlanPoint point) {
  if (!point.step.valid()) {
    return "time 0";
  }
  return (point.endpoint == Endpoint::start ? "the start of " : "the end of ") + subject.name(point.step);
}

}  // namespace

Verdict check_constraints(const Subject& subject) {
  const Plan& plan = subject.plan;
  for (const StepId step : plan.actions.ids()) {
    const PlannedAction& action = plan.actions[step];
    for (const StepId awaited : action.after) {
      if (subject.events.extent(awaited).after > subject.events.extent(step).before) {
        return violation(Rule::constraint, step, "{} waits for {}, but starts before that has ended",
                         subject.name(step), subject.name(awaited));
      }
    }
    if (action.start > action.latest_start) {
      return violation(Rule::constraint, step, "{} starts after its latest start, {}", subject.name(step),
                       action.latest_start.brief());
    }
  }
  for (const PlanConstraint& constraint : plan.constraints) {
    const Time gap = time_of(plan, constraint.to) - time_of(plan, constraint.from);
    if (gap < constraint.min || gap > constraint.max) {
      return violation(Rule::constraint,
                       constraint.to.step.valid() ? constraint.to.step : constraint.from.step,
                       "the time from {} to {} is {}, but the plan's constraints ask for {} to {}",
                       name_point(subject, constraint.from), name_point(subject, constraint.to), gap.brief(),
                       constraint.min.brief(), constraint.max.brief());
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
