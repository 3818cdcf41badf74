#include "polish.hpp"

namespace weft::mapf {
namespace {

/// Later rounds rarely gain anything, and each costs a search for every mover that moves.
constexpr int most_rounds = 3;

void keep_off_others(const Paths& paths, MoverId mover, std::vector<Constraint>& constraints) {
  constraints.clear();
  for (const MoverId other : paths.ids()) {
    const Path& path = paths[other];
    for (std::size_t stay = 0; other != mover && stay < path.size(); ++stay) {
      constraints.push_back({.mover = mover, .vertex = path[stay].vertex, .interval = held(path, stay)});
    }
  }
}

auto score(const Mover& mover, const Path& path) {
  return std::tuple{cost_of(mover, path), path.size(), path.back().arrived};
}

}  // namespace

Routes polish(const Instance& instance, PathSearch& search, const Routes& routes) {
  Paths paths = to_paths(instance.movers, routes);
  std::vector<Constraint> constraints;
  bool gained = true;
  for (int round = 0; gained && round < most_rounds; ++round) {
    gained = false;
    for (const MoverId id : paths.ids()) {
      if (paths[id].size() == 1) {
        continue;
      }
      keep_off_others(paths, id, constraints);
      std::optional<Path> path =
          search.find({.mover = id, .constraints = constraints, .latest_arrival = paths[id].back().arrived});
      if (path && score(instance.movers[id], *path) < score(instance.movers[id], paths[id])) {
        paths[id] = std::move(*path);
        gained = true;
      }
    }
  }
  return to_routes(instance.movers, paths);
}

}  // namespace weft::mapf
