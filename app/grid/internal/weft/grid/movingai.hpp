#pragma once

// The .map and .scen files of the MovingAI benchmarks. Both readers throw InputError with a location.

#include <memory>

#include <weft/core/error.hpp>
#include <weft/grid/grid.hpp>

namespace weft::grid {

Map read_map(const std::shared_ptr<const Source>& source);

/// The first `count` trips. Their starts and goals are free squares, and no two share a start or a goal.
Trips read_scenario(const std::shared_ptr<const Source>& source, const Map& map, std::size_t count);

}  // namespace weft::grid
