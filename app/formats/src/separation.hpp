#pragma once

// New times for a plan, with 0.001 between dependent events, as PDDL wants them.
//
// The plan's constraints become wishes, which go into a temporal network in the order of time. So a push
// seldom travels far, and the cost is close to linear. Where the network refuses a wish, the weakest ones on
// the cycle that it names give way, by as little as will do. No order of the plan is ever reversed.

#include <vector>

#include "wishes.hpp"

namespace weft::formats {

struct Separation {
  IdVector<StepId, PlannedAction> actions;  ///< Under their old ids, so no longer in start order.
  std::vector<Wish> unmet;
};

/// Throws Fault where the plan's constraints contradict each other.
Separation separate(const Model& model, const Plan& plan);

}  // namespace weft::formats
