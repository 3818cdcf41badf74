#include "pricing.hpp"

#include <algorithm>

#include "draft.hpp"

namespace weft::placement {

Pricing::Pricing(const PartialPlan& plan, RequestId request, Objective objective)
    : plan_(plan), request_(request), objective_(objective) {
  if (objective == Objective::total_finish || objective == Objective::least_disruption) {
    finishes_before_ = plan_.total_finish();
  }
}

/// A bystander is a resource that acts in a repair and in none of the request's own steps.
Time Pricing::repair_time(StepIndex first, bool only_bystanders) const {
  const std::span steps = std::span{plan_.steps.data(), plan_.steps.size()}.subspan(first.index());
  const auto works_for_request = [&](ObjectId resource) {
    return std::ranges::any_of(steps, [&](const Step& step) {
      return step.request == request_ && !step.is_repair() && std::ranges::count(step.args, resource) > 0;
    });
  };
  Time sum;
  for (const Step& step : steps) {
    if (step.is_repair() && step.request == request_ &&
        !(only_bystanders && std::ranges::any_of(resources_of(plan_.model(), step), works_for_request))) {
      sum += plan_.timelines[step.token].shortest;
    }
  }
  return sum;
}

Cost Pricing::cost(StepIndex first, Time finish) const {
  const Time makespan = std::max(plan_.times.makespan(), finish);
  const Time repairs = repair_time(first, false);
  switch (objective_) {
    case Objective::earliest_finish:
      return {finish, makespan, repairs};
    case Objective::total_finish:
      return {plan_.total_finish() - finishes_before_ + finish, makespan, repairs};
    case Objective::least_disruption:
      return {std::max(plan_.total_finish() - finishes_before_, Time{}) + repair_time(first, true), finish,
              repairs};
    default:
      return {makespan, finish, repairs};
  }
}

}  // namespace weft::placement
