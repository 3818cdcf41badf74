#pragma once

// The ground on which the reconnaissance and monitoring examples take place.

#include <bitset>
#include <cstdint>
#include <vector>

#include <weft/auction/mission.hpp>

namespace field {

struct Spot {
  int x = 0;
  int y = 0;

  friend auto operator<=>(const Spot&, const Spot&) = default;
};

/// "(observe 12 40)" and the like.
weft::auction::Task task_at(const char* name, Spot spot);
Spot spot_of(const weft::auction::Task& task, std::size_t first_arg = 0);

/// A named area of interest.
struct Area {
  static constexpr int longest_side = 16;
  /// A bit for each of its cells.
  using Cells = std::bitset<std::size_t{longest_side} * longest_side>;

  Spot corner;
  int width = 0;
  int height = 0;

  /// How many more cells must be seen, to make three quarters.
  std::size_t lacking(const Cells& seen) const;
  /// Twelve points around it.
  std::vector<Spot> lookouts() const;
};

class Terrain {
 public:
  static constexpr int side = 128;

  /// Rough patches, rocks that block both way and sight, and areas that are dangerous to cross.
  Terrain(std::size_t area_count, std::size_t robot_count, std::uint64_t seed);

  /// Of crossing the cell. A rock is unaffordable.
  double cost(Spot spot) const;
  /// The least cost from a spot to each cell, by `index_of`.
  std::vector<float> distances_from(Spot source) const;
  static std::size_t index_of(Spot spot) {
    return static_cast<std::size_t>(spot.y) * side + static_cast<std::size_t>(spot.x);
  }
  Area::Cells seen_from(Spot spot, const Area& area, double range) const;
  /// A cheapest way, from the spot that the distances are from.
  std::vector<Spot> way_to(Spot goal, const std::vector<float>& distances) const;

  std::vector<Area> areas;
  std::vector<Spot> starts;

 private:
  template <class Visit>
  void for_each_step(Spot from, const Visit& visit) const;
  bool is_in_sight(Spot from, Spot to) const;

  std::vector<double> costs_;
};

}  // namespace field
