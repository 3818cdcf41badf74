#pragma once

// Random Dirt Collection problems. Each run returns the team's reward.

#include "roomba.hpp"

namespace weft::examples {

struct Strategy {
  Tactic tactic = Tactic::any;
  bool communicates = true;
  std::size_t rollouts = 0;
};

struct Floor {
  int size = 10;
  int roombas = 4;
  int seconds = 9;  ///< For each.
};

/// Sixteen piles, worth 1 to 9, that all roombas know of.
Piles scattered_piles(int size, Random& random);
double collect_dirt(const Floor& floor, const Strategy& strategy, std::uint64_t problem, std::uint64_t seed);

/// A drone looks for a cluster of about twelve piles, and delegates it to one of the roombas.
double delegate_dirt(const Floor& floor, const Strategy& strategy, std::size_t rollouts_of_drone,
                     std::uint64_t problem, std::uint64_t seed);

}  // namespace weft::examples
