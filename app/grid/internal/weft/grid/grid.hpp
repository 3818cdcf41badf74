#pragma once

// Agents on a grid under the rules of the MovingAI benchmarks (Stern et al., 2019).
//
// In each step an agent waits or moves to a free square that shares a side with its own. No two are on one
// square or swap places. An agent stays at its goal, and costs the step at which it last arrives there.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <weft/mapf/problem.hpp>

namespace weft::grid {

/// x is the column and y the row, from 0 at the top left.
using mapf::Square;

struct Map {
  std::int32_t width = 0;
  std::int32_t height = 0;
  /// Row by row.
  std::vector<bool> free;

  bool contains(Square square) const {
    return 0 <= square.x && square.x < width && 0 <= square.y && square.y < height;
  }
  std::size_t index(Square square) const {
    return static_cast<std::size_t>(square.y) * static_cast<std::size_t>(width) +
           static_cast<std::size_t>(square.x);
  }
  bool is_free(Square square) const { return contains(square) && free[index(square)]; }
};

struct Trip {
  Square start;
  Square goal;
};

using Trips = std::vector<Trip>;

struct Solution {
  /// For each agent, its square at every step up to its arrival.
  std::vector<std::vector<Square>> paths;
  std::int64_t sum_of_costs = 0;
  /// No paths cost less.
  std::int64_t lower_bound = 0;

  bool optimal() const { return sum_of_costs == lower_bound; }
};

/// The trips must begin and end on free squares, and begin on different ones. A mover of the blockage is an
/// index among them.
std::variant<Solution, mapf::Blockage> find_paths(const Map& map, const Trips& trips,
                                                  const mapf::Limits& limits);

/// The first rule that the solution breaks. It shares no code with the search.
std::optional<std::string> find_violation(const Map& map, const Trips& trips, const Solution& solution);

}  // namespace weft::grid
