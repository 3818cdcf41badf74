#include "adoption.hpp"

#include <algorithm>

#include "growth.hpp"
#include "insertion.hpp"
#include "listing.hpp"
#include "slot_ways.hpp"

namespace weft::placement {
namespace {

bool append(PartialPlan& plan, Growth& growth, const Outline::Leaf& leaf) {
  const std::optional<htn::Leaf> extent = growth.open(leaf.node);
  if (!extent) {
    return false;
  }
  Step step = step_for(plan, *extent);
  step.place = leaf.place;
  plan.new_leaves.add({extent->node});
  // A trial that fails is undone, which takes a checkpoint. One for each step keeps the trail short.
  Checkpoint change(plan.trail);
  if (!SlotWays(plan, step.action.valid() ? step : without_action(step), {}).next()) {
    return false;
  }
  change.keep();
  return growth.close(leaf.node, step.action.valid() ? std::optional{Time{}} : std::nullopt);
}

}  // namespace

bool adopt(PartialPlan& plan, const Outline& outline) {
  Growth growth(plan, outline);
  return std::ranges::all_of(outline.leaves,
                             [&](const Outline::Leaf& leaf) { return append(plan, growth, leaf); }) &&
         later_tokens_hold(plan) && !(plan.engine.starts_interfere && list_in_time(plan).circular);
}

}  // namespace weft::placement
