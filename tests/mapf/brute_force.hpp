#pragma once

// Slow twins of the router, for a few movers on a few vertices. They share no code with it.

#include <optional>

#include "scene.hpp"

namespace weft::mapf::test {

/// The least cost, by trying every choice of every mover at every tick. Nothing if there are no routes.
std::optional<Time> least_cost(const Scene& scene);

/// Whether any order of single moves brings all movers to their goals.
bool solvable(const Scene& scene);

/// The same if all movers, immobile ones too, could take either way every edge that one of them can take.
bool solvable_without_restrictions(const Scene& scene);

}  // namespace weft::mapf::test
