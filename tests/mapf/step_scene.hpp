#pragma once

// Questions under `Rule::steps`, with a checker and a slow twin that share no code with the router.

#include <optional>
#include <string>
#include <vector>

#include <weft/core/random.hpp>

#include "scene.hpp"

namespace weft::mapf::test {

struct StepScene {
  /// In the rows '#' is blocked. A capital letter is the start of a mover, and the small letter its goal.
  explicit StepScene(const std::vector<std::string>& rows);

  /// A grid with that percentage of its squares blocked, and movers whose goals they could reach alone.
  static StepScene random(Random& random, std::size_t width, std::size_t height, std::size_t blocked,
                          std::size_t mover_count);

  Outcome solve(const Limits& limits) const;
  /// Fails the test unless the answer is routes that keep the rule.
  Routes routes(const Limits& limits) const;

  /// By uniform-cost search over all joint steps. Nothing if there are no routes.
  std::optional<Time> least_cost() const;

  Layout layout;
  Squares squares;
  Movers movers;
};

}  // namespace weft::mapf::test
