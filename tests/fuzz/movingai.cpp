#include <weft/grid/movingai.hpp>

#include "target.hpp"

void weft::fuzz::use(std::string_view input) {
  const auto [map_text, scenario] = split(input);
  const grid::Map map = grid::read_map(make_source("map", map_text));
  const grid::Trips trips = grid::read_scenario(make_source("scenario", scenario), map, 2);
  const auto result = grid::find_paths(map, trips, {.stop = soon()});
  if (const auto* solution = std::get_if<grid::Solution>(&result)) {
    if (const std::optional<std::string> violation = grid::find_violation(map, trips, *solution)) {
      throw Fault(*violation);
    }
  }
}
