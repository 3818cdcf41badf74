#pragma once

#include <weft/placement/outline.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Grows the outline's trees and appends their leaves in its order, each with its repairs. Where that fails
/// it leaves the plan half changed.
bool adopt(PartialPlan& plan, const Outline& outline);

}  // namespace weft::placement
