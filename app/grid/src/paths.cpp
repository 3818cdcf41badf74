// Puts a grid to the router.

#include <weft/grid/grid.hpp>
#include <weft/mapf/router.hpp>

namespace weft::grid {
namespace {

/// The free squares as vertices.
struct Lattice {
  mapf::Squares squares;
  /// By `Map::index`.
  std::vector<mapf::VertexId> vertices;
  std::vector<mapf::Edge> edges;

  explicit Lattice(const Map& map) : vertices(map.free.size()) {
    for (std::int32_t y = 0; y < map.height; ++y) {
      for (std::int32_t x = 0; x < map.width; ++x) {
        if (map.is_free({x, y})) {
          add(map, {x, y});
        }
      }
    }
  }

  void add(const Map& map, Square square) {
    const mapf::VertexId vertex = squares.add(square);
    vertices[map.index(square)] = vertex;
    for (const Square earlier : {Square{square.x - 1, square.y}, Square{square.x, square.y - 1}}) {
      if (map.is_free(earlier)) {
        edges.push_back({vertex, vertices[map.index(earlier)]});
        edges.push_back({vertices[map.index(earlier)], vertex});
      }
    }
  }
};

Solution to_solution(const Lattice& lattice, const Trips& trips, const mapf::Routes& routes) {
  Solution solution{.sum_of_costs = routes.cost.count(), .lower_bound = routes.bound.count()};
  for (const Trip& trip : trips) {
    solution.paths.push_back({trip.start});
  }
  for (const mapf::Move& move : routes.moves) {
    std::vector<Square>& path = solution.paths[move.mover.index()];
    path.resize(static_cast<std::size_t>(move.end.count()), lattice.squares[move.from]);
    path.push_back(lattice.squares[move.to]);
  }
  return solution;
}

}  // namespace

std::variant<Solution, mapf::Blockage> find_paths(const Map& map, const Trips& trips,
                                                  const mapf::Limits& limits) {
  const Lattice lattice(map);
  mapf::Router router(mapf::Graph(lattice.squares.size(), lattice.edges), mapf::Rule::steps, lattice.squares);
  const mapf::ProfileId profile = router.add_profile(mapf::MoveTimes(lattice.edges.size(), Time::ticks(1)));
  mapf::Movers movers;
  for (const Trip& trip : trips) {
    movers.add({.start = lattice.vertices[map.index(trip.start)],
                .goal = lattice.vertices[map.index(trip.goal)],
                .profile = profile});
  }
  const auto outcome = router.solve(movers, mapf::NoReservations{}, limits);
  if (const auto* routes = std::get_if<mapf::Routes>(&outcome)) {
    return to_solution(lattice, trips, *routes);
  }
  return std::get<mapf::Blockage>(outcome);
}

}  // namespace weft::grid
