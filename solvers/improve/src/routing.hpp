#pragma once

#include "contest.hpp"

namespace weft::improve {

/// The schedule of a solution, with real repairs. Null where it has none.
std::unique_ptr<placement::Schedule> realise(const Brief& brief, const Sketch& sketch,
                                             const Solution& solution);

/// Where the terrain only estimates, the router has the last word: climbs from each solution by small changes
/// that the sketch thinks well of, and keeps those whose real schedule is no worse.
void climb_with_routes(Contest& contest, const Sketch& sketch, const std::vector<Solution>& starts);

}  // namespace weft::improve
