#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/core.h>

#include <weft/core/random.hpp>
#include <weft/expedition/expedition.hpp>

namespace weft::expedition {
namespace {

constexpr std::size_t side = 8;
constexpr double spacing = 51.2 / std::numbers::sqrt2 / side;
constexpr double chance_to_deviate = 0.1;

using Joint = std::pair<std::size_t, std::size_t>;

double rounded(double number) {
  return std::round(number * 100) / 100;
}

/// Between neighbours in rows and columns, and across each square if it has diagonals.
std::vector<Joint> grid_joints(bool has_diagonals, Random& random) {
  std::vector<Joint> joints;
  for (std::size_t cell = 0; cell < side * side; ++cell) {
    const bool has_right = cell % side + 1 < side;
    const bool has_below = cell / side + 1 < side;
    joints.insert(joints.end(), has_right ? 1 : 0, {cell, cell + 1});
    joints.insert(joints.end(), has_below ? 1 : 0, {cell, cell + side});
    if (has_diagonals && has_right && has_below) {
      joints.push_back(random.below(2) == 0 ? Joint{cell, cell + side + 1} : Joint{cell + 1, cell + side});
    }
  }
  return joints;
}

/// A random spanning tree, and a share of the other joints.
std::vector<std::vector<WaypointId>> neighbours_in(Landscape landscape, Random& random) {
  const bool is_open = landscape == Landscape::few_obstacles;
  std::vector<Joint> joints = grid_joints(is_open, random);
  random.shuffle(joints);
  boost::disjoint_sets_with_storage<> parts(side * side);
  std::vector<std::vector<WaypointId>> neighbours(side * side);
  for (const auto& [one, other] : joints) {
    if (parts.find_set(one) != parts.find_set(other) || random.fraction() < (is_open ? 0.7 : 0.15)) {
      parts.union_set(one, other);
      neighbours[one].emplace_back(other);
      neighbours[other].emplace_back(one);
    }
  }
  return neighbours;
}

auction::GoalMap random_map(Landscape landscape, Random& random) {
  auction::GoalMap map;
  const auto coordinate = [&](std::size_t index) {
    return rounded(spacing * (static_cast<double>(index) + 0.25 + random.fraction() / 2));
  };
  for (std::size_t row = 0; row < side; ++row) {
    for (std::size_t column = 0; column < side; ++column) {
      map.waypoints.add({fmt::format("{}{}", static_cast<char>('a' + column), row + 1), coordinate(column),
                         coordinate(row)});
    }
  }
  const auto distance = [&](WaypointId from, WaypointId to) {
    return std::hypot(map.waypoints[to].x - map.waypoints[from].x,
                      map.waypoints[to].y - map.waypoints[from].y);
  };
  const std::vector<std::vector<WaypointId>> neighbours = neighbours_in(landscape, random);
  for (const WaypointId from : map.waypoints.ids()) {
    for (const WaypointId to : neighbours[from.index()]) {
      // A move that goes wrong ends where the path most like it does, or nowhere new.
      std::vector<WaypointId> others = neighbours[from.index()];
      std::ranges::replace(others, to, from);
      const WaypointId astray = std::ranges::min(others, {}, [&](WaypointId other) {
        return other == from ? auction::unaffordable : distance(other, to);
      });
      map.paths.push_back({from, to, rounded(distance(from, to)), {{astray, chance_to_deviate}}});
    }
  }
  return map;
}

}  // namespace

Expedition random_expedition(Landscape landscape, std::size_t robots, std::size_t goals, std::uint64_t seed) {
  if (robots + goals > side * side) {
    throw InputError(
        fmt::format("{} robots and {} goals do not fit on {} waypoints", robots, goals, side * side));
  }
  Random random(seed);
  Expedition expedition{.map = std::make_shared<const auction::GoalMap>(random_map(landscape, random))};
  std::vector<std::size_t> places(side * side);
  std::iota(places.begin(), places.end(), 0);
  random.shuffle(places);
  for (std::size_t index = 0; index < robots + goals; ++index) {
    if (index < robots) {
      expedition.robots[fmt::format("r{}", index + 1)] = WaypointId{places[index]};
    } else {
      expedition.goals.emplace_back(places[index]);
    }
  }
  return expedition;
}

}  // namespace weft::expedition
