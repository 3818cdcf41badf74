#pragma once

// The robots of Dirt Collection (Li, Patra and Nau, section 6.1). Costs are seconds.

#include <array>

#include <weft/acting/domain.hpp>

namespace weft::examples {

struct Cell {
  int x = 0;
  int y = 0;

  bool operator==(const Cell&) const = default;
};

struct Pile {
  Cell cell;
  int value = 0;  ///< 0 once it is gone.
};

inline constexpr std::size_t most_piles = 16;
using Piles = std::array<Pile, most_piles>;
/// A bit for each pile.
using PileSet = unsigned;
inline constexpr PileSet all_piles = (1U << most_piles) - 1;

struct Roomba {
  int rank = 0;  ///< The digit in its name. Of two that are after one pile, the lower has it.
  Cell cell;
  int heading = 0;  ///< East, north, west or south.
  int tenths_left = 0;
  Piles piles;
  std::array<unsigned, most_piles>
      claims{};  ///< A bit for the rank of each other robot that is after the pile.
};

enum class Tactic : std::uint8_t {
  greedy,  ///< The nearest pile next.
  any,     ///< A method instance for each pile. It is "simple" without a planner.
};

struct RoombaDomain {
  RoombaDomain(Tactic tactic, bool communicates);

  static constexpr int tenths_to_suck = 8;
  /// The model of `suck`, which the real command runs on the real floor.
  static acting::Outcome take_dirt(Roomba& roomba, Random& luck, Piles& floor, std::size_t pile);

  acting::Domain<Roomba> domain;
  acting::Command<std::size_t> suck;
  acting::Task<PileSet> clean_set;
};

}  // namespace weft::examples
