#pragma once

#include <weft/core/plan.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// The plan at its earliest times, with the network restated over the ends of actions alone.
Plan export_plan(const PartialPlan& partial);

}  // namespace weft::placement
