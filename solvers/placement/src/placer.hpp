#pragma once

#include <optional>

#include <weft/placement/schedule.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Commits the best of the options that it finds. Changes nothing where it refuses.
std::optional<Refusal> place_request(PartialPlan& plan, RequestId request, const Settings& settings);

}  // namespace weft::placement
