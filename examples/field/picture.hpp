#pragma once

#include <ostream>

#include "terrain.hpp"

namespace field {

/// An SVG of the terrain, and of each robot's way from its start through its stops, with their sensors'
/// range.
void draw(std::ostream& out, const Terrain& terrain, const std::vector<std::vector<Spot>>& stops,
          double range);

}  // namespace field
