#pragma once

#include <cstdint>
#include <string>

#include <weft/grid/grid.hpp>

namespace weft::grid {

enum class Format : std::uint8_t { text, json };

std::string write_solution(const Solution& solution, Format format);

/// "(3,4)"
std::string describe(Square square);

}  // namespace weft::grid
