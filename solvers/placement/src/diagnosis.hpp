#pragma once

#include <weft/placement/schedule.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Searches for the request with nothing else planned but what is running. Returns why it cannot be served
/// even so, or nothing where it can.
std::optional<Refusal> diagnose_alone(const PartialPlan& plan, RequestId request, const Settings& settings);

}  // namespace weft::placement
