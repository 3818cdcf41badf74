#pragma once

#include <vector>

#include "instance.hpp"

namespace weft::mapf {

/// A mover at a vertex, with the times at which the move that brings it there takes the vertex and ends.
struct Stay {
  VertexId vertex;
  Time entered;
  Time arrived;
};

/// One mover's stays. The first is at its start, entered at `since`.
using Path = std::vector<Stay>;
using Paths = IdVector<MoverId, Path>;

inline Path standing_path(const Mover& mover) {
  return {{.vertex = mover.start, .entered = mover.since, .arrived = standing_arrival(mover)}};
}

inline Time cost_of(const Mover& mover, const Path& path) {
  return mover.idle() ? Time{} : path.back().arrived;
}

Paths to_paths(const Instance& instance, const Routes& routes);
Routes to_routes(const Instance& instance, const Paths& paths);

}  // namespace weft::mapf
