#pragma once

#include <cstdint>

#include <weft/core/random.hpp>

#include "support/rail_cells.hpp"

namespace weft::test {

enum class Layout : std::uint8_t { line, ring, one_way_ring, sidings, grid };

/// From `least` to `most`, both included.
int draw(Random& random, int least, int most);

/// With 1 to 4 arms and 1 to 8 jobs, some of them with tight windows.
RailCell random_cell(Layout layout, Random& random);

}  // namespace weft::test
