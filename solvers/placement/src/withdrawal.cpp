#include "withdrawal.hpp"

#include <algorithm>
#include <iterator>

#include "insertion.hpp"
#include "listing.hpp"
#include "reopening.hpp"
#include "slot_ways.hpp"

namespace weft::placement {
namespace {

/// The order of placing gives back the same routes, but is an order of execution only for appended steps.
std::vector<StepIndex> order_from(const PartialPlan& plan, StepIndex first) {
  std::vector<StepIndex> order;
  for (std::size_t index = first.index(); index < plan.steps.size(); ++index) {
    const Step& step = plan.steps[StepIndex{index}];
    if (step.phase == Phase::planned && !step.appended) {
      return list_in_time(plan, first).order;
    }
    order.emplace_back(index);
  }
  return order;
}

/// Returns the work of other requests that had to come up.
std::optional<std::vector<Step>> uproot(PartialPlan& plan, const Requests& requests) {
  for (const StepIndex index : plan.steps.ids()) {
    if (plan.steps[index].offered && requests.contains(plan.steps[index].request)) {
      plan.steps.edit(index).offered = false;
    }
  }
  std::optional<std::vector<Step>> steps = take_up(plan, requests);
  if (!steps) {
    return std::nullopt;
  }
  std::erase_if(*steps, [&](const Step& step) { return requests.contains(step.request); });
  for (const RequestId request : requests) {
    if (const NodeId root = plan.root_of(request); root.valid()) {
      plan.times.remove(root, [&](stn::PointId point) { return plan.timelines.token_at(point).valid(); });
      plan.drop_root(root);
    }
  }
  return steps;
}

bool lay(PartialPlan& plan, const Step& step) {
  // What was due straight after something that is past can only come as soon as possible.
  const stn::Network::Leniency leniency(plan.network, plan.engine.begun.contains(step.request));
  Checkpoint trial(plan.trail);
  if (!SlotWays(plan, step, {}).next() || !later_tokens_hold(plan)) {
    return false;
  }
  trial.keep();
  return true;
}

}  // namespace

std::optional<std::vector<Step>> take_up(PartialPlan& plan, const Requests& requests) {
  const auto found = std::ranges::find_if(plan.steps, [&](const Step& step) {
    return step.phase == Phase::planned && !step.offered && requests.contains(step.request);
  });
  const StepIndex first{static_cast<std::size_t>(found - plan.steps.begin())};
  std::vector<Step> work;
  for (const StepIndex index : order_from(plan, first)) {
    if (const Step& step = plan.steps[index]; !step.is_repair() && !step.offered) {
      work.push_back(step);
    }
  }
  if (!drop_steps(plan, first) || !later_tokens_hold(plan)) {
    return std::nullopt;
  }
  return work;
}

std::optional<Requests> lay_down(PartialPlan& plan, std::vector<Step> steps) {
  Requests lost;
  std::ranges::reverse(steps);
  while (!steps.empty()) {
    const Step step = std::move(steps.back());
    steps.pop_back();
    if (lost.contains(step.request) || lay(plan, step)) {
      continue;
    }
    lost.insert(step.request);
    const std::optional<std::vector<Step>> again = uproot(plan, {step.request});
    if (!again) {
      return std::nullopt;
    }
    steps.insert(steps.end(), again->rbegin(), again->rend());
  }
  if (plan.engine.starts_interfere && list_in_time(plan).circular) {
    return std::nullopt;
  }
  return lost;
}

std::optional<Requests> withdraw(PartialPlan& plan, const Requests& requests) {
  std::optional<std::vector<Step>> others = uproot(plan, requests);
  return others ? lay_down(plan, *std::move(others)) : std::nullopt;
}

}  // namespace weft::placement
