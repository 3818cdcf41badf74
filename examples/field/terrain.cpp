#include "terrain.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

#include <weft/core/random.hpp>

namespace field {
namespace {

using weft::auction::unaffordable;

constexpr double danger = 8;
constexpr int patches = 14;
constexpr int rocks = 22;
constexpr int clearance = 3;

int between(weft::Random& random, int least, int most) {
  return least + static_cast<int>(random.below(static_cast<std::size_t>(most - least) + 1));
}

Area random_box(weft::Random& random, int shortest, int longest) {
  Area box{.width = between(random, shortest, longest), .height = between(random, shortest, longest)};
  box.corner.x = between(random, clearance, Terrain::side - clearance - box.width);
  box.corner.y = between(random, clearance, Terrain::side - clearance - box.height);
  return box;
}

bool is_clear_of(const Area& box, const std::vector<Area>& others) {
  return std::ranges::none_of(others, [&](const Area& other) {
    return box.corner.x < other.corner.x + other.width + clearance &&
           other.corner.x < box.corner.x + box.width + clearance &&
           box.corner.y < other.corner.y + other.height + clearance &&
           other.corner.y < box.corner.y + box.height + clearance;
  });
}

template <class Visit>
void for_each_cell(const Area& area, const Visit& visit) {
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      visit(Spot{area.corner.x + x, area.corner.y + y});
    }
  }
}

}  // namespace

weft::auction::Task task_at(const char* name, Spot spot) {
  return {name, {std::to_string(spot.x), std::to_string(spot.y)}};
}

Spot spot_of(const weft::auction::Task& task, std::size_t first_arg) {
  return {std::stoi(task.args[first_arg]), std::stoi(task.args[first_arg + 1])};
}

std::size_t Area::lacking(const Cells& seen) const {
  const auto needed = static_cast<std::size_t>((3 * width * height + 3) / 4);
  return needed - std::min(needed, seen.count());
}

std::vector<Spot> Area::lookouts() const {
  const auto along = [](int first, int length, int step) { return first - 2 + (length + 3) * step / 3; };
  std::vector<Spot> spots;
  for (int row = 0; row <= 3; ++row) {
    for (int column = 0; column <= 3; column += row % 3 == 0 ? 1 : 3) {
      spots.push_back({along(corner.x, width, column), along(corner.y, height, row)});
    }
  }
  return spots;
}

Terrain::Terrain(std::size_t area_count, std::size_t robot_count, std::uint64_t seed)
    : costs_(std::size_t{side} * side, 1) {
  weft::Random random(seed);
  const auto paint = [this](const Area& box, double cost) {
    for_each_cell(box, [&](Spot spot) { costs_[index_of(spot)] = cost; });
  };
  for (int patch = 0; patch < patches; ++patch) {
    const Area box = random_box(random, 10, 30);
    paint(box, 1.5 + 1.5 * random.fraction());
  }
  while (areas.size() < area_count) {
    if (const Area box = random_box(random, 11, Area::longest_side); is_clear_of(box, areas)) {
      paint(areas.emplace_back(box), danger);
    }
  }
  // Rocks keep their distance, so that they wall nothing in.
  std::vector<Area> taken = areas;
  for (int rock = 0; rock < rocks; ++rock) {
    if (const Area box = random_box(random, 2, 14); is_clear_of(box, taken)) {
      paint(taken.emplace_back(box), unaffordable);
    }
  }
  while (starts.size() < robot_count) {
    if (const Spot spot = random_box(random, 1, 1).corner; cost(spot) < danger) {
      starts.push_back(spot);
    }
  }
}

double Terrain::cost(Spot spot) const {
  return std::min(spot.x, spot.y) < 0 || std::max(spot.x, spot.y) >= side ? unaffordable
                                                                          : costs_[index_of(spot)];
}

template <class Visit>
void Terrain::for_each_step(Spot from, const Visit& visit) const {
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x) {
      if (const Spot to{from.x + x, from.y + y}; to != from && cost(to) != unaffordable) {
        visit(to, static_cast<float>((cost(from) + cost(to)) / 2 * (x * y == 0 ? 1 : std::numbers::sqrt2)));
      }
    }
  }
}

std::vector<float> Terrain::distances_from(Spot source) const {
  using Entry = std::pair<float, Spot>;
  std::vector<float> distances(costs_.size(), std::numeric_limits<float>::infinity());
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  for (open.emplace(distances[index_of(source)] = 0, source); !open.empty();) {
    const Entry nearest = open.top();
    open.pop();
    if (nearest.first > distances[index_of(nearest.second)]) {
      continue;
    }
    for_each_step(nearest.second, [&](Spot to, float length) {
      if (nearest.first + length < distances[index_of(to)]) {
        open.emplace(distances[index_of(to)] = nearest.first + length, to);
      }
    });
  }
  return distances;
}

std::vector<Spot> Terrain::way_to(Spot goal, const std::vector<float>& distances) const {
  std::vector<Spot> way{goal};
  while (distances[index_of(way.back())] > 0 && std::isfinite(distances[index_of(way.back())])) {
    std::pair<float, Spot> best{std::numeric_limits<float>::infinity(), {}};
    for_each_step(way.back(), [&](Spot to, float length) {
      best = std::min(best, {distances[index_of(to)] + length, to});
    });
    way.push_back(best.second);
  }
  std::ranges::reverse(way);
  return way;
}

bool Terrain::is_in_sight(Spot from, Spot to) const {
  const int steps = std::max(std::abs(to.x - from.x), std::abs(to.y - from.y));
  for (int step = 0; step < steps; ++step) {
    if (cost({from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps}) ==
        unaffordable) {
      return false;
    }
  }
  return true;
}

Area::Cells Terrain::seen_from(Spot spot, const Area& area, double range) const {
  Area::Cells seen;
  std::size_t index = 0;
  for_each_cell(area, [&](Spot cell) {
    seen[index++] = std::hypot(cell.x - spot.x, cell.y - spot.y) <= range && is_in_sight(spot, cell);
  });
  return seen;
}

}  // namespace field
