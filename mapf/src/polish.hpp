#pragma once

#include "path_search.hpp"

namespace weft::mapf {

/// Replans one mover at a time around the paths of all others, while that saves time or moves. This uses
/// gaps between reservations, and drops moves that made way for a path which was not taken in the end.
/// The search must have been reset to the same instance.
Routes polish(const Instance& instance, PathSearch& search, const Routes& routes);

}  // namespace weft::mapf
