#pragma once

// Lower bounds on the makespan or the total finish of any plan that serves the given requests.

#include <span>

#include "annealing.hpp"

namespace weft::improve {

/// From the hierarchy alone: the longest chain of ordered subtasks, each at the least that it could take.
Time bound_by_hierarchy(const Model& model, std::span<const RequestId> requests, Measure measure);

/// From the chains of a closed sketch, with their travel, and from the load on each set of resources.
Time bound_by_sketch(const Sketch& sketch, Measure measure);

}  // namespace weft::improve
