#include "path.hpp"

namespace weft::mapf {

Paths to_paths(const Instance& instance, const Routes& routes) {
  Paths paths;
  for (const Mover& mover : instance.movers) {
    paths.add(standing_path(mover));
  }
  for (const Move& move : routes.moves) {
    paths[move.mover].push_back(
        {.vertex = move.to, .entered = move.start + instance.network.lag(), .arrived = move.end});
  }
  return paths;
}

Routes to_routes(const Instance& instance, const Paths& paths) {
  const Movers& movers = instance.movers;
  Routes routes;
  for (const MoverId mover : movers.ids()) {
    const Path& path = paths[mover];
    routes.cost += cost_of(movers[mover], path);
    for (std::size_t index = 1; index < path.size(); ++index) {
      routes.moves.push_back({.mover = mover,
                              .from = path[index - 1].vertex,
                              .to = path[index].vertex,
                              .start = path[index].entered - instance.network.lag(),
                              .end = path[index].arrived});
    }
  }
  sort_moves(routes.moves);
  return routes;
}

}  // namespace weft::mapf
