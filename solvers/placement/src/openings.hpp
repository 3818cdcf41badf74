#pragma once

#include "options.hpp"

namespace weft::placement {

/// The times from which reopening the plan may serve the request better than `best`, its best option in
/// the plan as it stands. They are few, since each costs placing all later work again.
std::vector<Time> find_openings(const PartialPlan& plan, const Request& request,
                                const std::optional<Option>& best, Objective objective);

/// The starts of steps in the middle of recent requests, from which on this one might share their way.
std::vector<Time> find_interleavings(const PartialPlan& plan, const Request& request);

}  // namespace weft::placement
