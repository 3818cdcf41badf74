#pragma once

// What may happen next in a live plan.

#include <vector>

#include "partial_plan.hpp"

namespace weft::placement {

/// Whether the clock has reached the start of a token, and all that it waits for has happened.
bool is_due(const PartialPlan& plan, TokenId token);

/// What a running step's end would make of the present state, whatever the plan expected.
std::vector<Fact> effects_at_present(const PartialPlan& plan, const Step& running);

}  // namespace weft::placement
