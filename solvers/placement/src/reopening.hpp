#pragma once

#include <optional>
#include <span>
#include <vector>

#include "partial_plan.hpp"

namespace weft::placement {

/// The first step of the shortest tail that holds all work from the given time on.
StepIndex first_affected(const PartialPlan& plan, Time from);

/// Takes the steps from `first` on off the timelines, except those that stay. False where the network fails.
bool drop_steps(PartialPlan& plan, StepIndex first);

/// Takes the work that starts at `from` or later off the timelines, and drops its repairs. Returns it in
/// time order. Steps that are tied to earlier ones stay. Nothing where the rest of the plan would not
/// hold: then undo the trail.
std::optional<std::vector<Step>> lift(PartialPlan& plan, Time from);

/// Places lifted steps again, in order and with fresh repairs.
bool put_back(PartialPlan& plan, std::span<const Step> steps);

}  // namespace weft::placement
