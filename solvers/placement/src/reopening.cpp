#include "reopening.hpp"

#include <algorithm>
#include <unordered_map>

#include "insertion.hpp"
#include "listing.hpp"
#include "slot_ways.hpp"

namespace weft::placement {

StepIndex first_affected(const PartialPlan& plan, Time from) {
  std::size_t after_last_kept = 0;
  for (const StepIndex index : plan.steps.ids()) {
    if (const Step& step = plan.steps[index]; !step.is_repair() && !step.offered) {
      if (plan.earliest(step.start) >= from) {
        return StepIndex{after_last_kept};
      }
      after_last_kept = index.index() + 1;
    }
  }
  return StepIndex{plan.steps.size()};
}

bool drop_steps(PartialPlan& plan, StepIndex first) {
  std::vector<TokenId> tokens;
  std::vector<stn::PointId> points;
  std::vector<Step> staying;
  for (; plan.steps.size() > first.index(); plan.steps.pop_back()) {
    const Step& step = plan.steps.back();
    if (step.stays()) {
      staying.push_back(step);
    } else if (step.phase == Phase::planned) {
      tokens.push_back(step.token);
      if (step.is_repair()) {
        points.insert(points.end(), {step.start, step.end});
      }
      if (step.number != ActionNumber{}) {
        plan.dropped.add({step.request, step.number});
      }
    }
  }
  std::for_each(staying.rbegin(), staying.rend(), [&](const Step& step) { plan.add_step(step); });
  const bool settled = plan.timelines.remove(tokens);
  plan.network.remove_points(points);
  return settled;
}

std::optional<std::vector<Step>> lift(PartialPlan& plan, Time from) {
  const StepIndex first = first_affected(plan, from);
  std::vector<Step> staying;
  std::vector<Step> lifted;
  std::unordered_map<RequestId, bool> is_lifted;
  for (const StepIndex index : list_in_time(plan, first).order) {
    if (const Step& step = plan.steps[index]; !step.is_repair() && !step.offered) {
      bool& lifts = is_lifted[step.request];
      lifts = lifts || (!step.tied && plan.earliest(step.start) >= from);
      (lifts ? lifted : staying).push_back(step);
    }
  }
  // In a live plan, a step that stays may have been counting on one that goes.
  if (!drop_steps(plan, first) || (plan.clock.valid() && !later_tokens_hold(plan)) ||
      !put_back(plan, staying)) {
    return std::nullopt;
  }
  return lifted;
}

bool put_back(PartialPlan& plan, std::span<const Step> steps) {
  return std::ranges::all_of(steps, [&](const Step& step) { return SlotWays(plan, step, {}).next(); }) &&
         later_tokens_hold(plan);
}

}  // namespace weft::placement
