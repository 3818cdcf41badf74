#pragma once

// Taking whole requests out of a plan. Repairs follow from the work around them, so the work after a request
// comes off the timelines too, and goes back in its order with fresh repairs.
//
// Where one of these gives nothing, it has left the plan half changed.

#include <optional>
#include <set>
#include <vector>

#include "partial_plan.hpp"

namespace weft::placement {

using Requests = std::set<RequestId>;

/// Takes up the steps of these requests and all that were placed later. Returns the work among them.
std::optional<std::vector<Step>> take_up(PartialPlan& plan, const Requests& requests);

/// Places steps in order. A request with a step that finds no place is withdrawn. Returns those.
std::optional<Requests> lay_down(PartialPlan& plan, std::vector<Step> steps);

/// Returns the other requests that have lost their places.
std::optional<Requests> withdraw(PartialPlan& plan, const Requests& requests);

}  // namespace weft::placement
