// Each technique on a small case where it saves nodes, and all of them against brute force on rails.

#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "brute_force.hpp"
#include "step_scene.hpp"

namespace weft::mapf::test {
namespace {

using Technique = bool Techniques::*;

/// With the technique the search is optimal in `most` nodes. Without it, that many times `saving` are too
/// few.
template <class AnyScene>
void expect_saving(AnyScene&& scene, Technique technique, std::size_t most, std::size_t saving,
                   Techniques techniques = {}) {
  const Routes with = scene.routes({.conflict_nodes = 5000, .techniques = techniques});
  techniques.*technique = false;
  const Routes without = scene.routes({.conflict_nodes = 5000, .techniques = techniques});
  EXPECT_TRUE(with.optimal);
  EXPECT_LE(with.conflict_nodes, most);
  EXPECT_GE(without.conflict_nodes, most * saving);
  EXPECT_LE(without.bound, with.cost);
  EXPECT_GE(without.cost, with.cost);
}

Scene on_rail(const StepScene& drawn, std::int64_t move_time) {
  Scene scene(drawn.layout);
  scene.movers = drawn.movers;
  const ProfileId profile = scene.add_profile(scene.uniform(move_time));
  for (Mover& mover : scene.movers) {
    mover.profile = profile;
  }
  return scene;
}

StepScene corridor() {
  return StepScene({"A########B",  //
                    "..........",  //
                    "b########a"});
}

StepScene goal_in_the_way() {
  return StepScene({"A...........b.a",  //
                    "############B##"});
}

TEST(Techniques, OneSplitResolvesACorridor) {
  expect_saving(corridor(), &Techniques::corridors, 2, 50);
  expect_saving(on_rail(corridor(), 7), &Techniques::corridors, 4, 10);
}

TEST(Techniques, OneSplitResolvesAGoalInTheWay) {
  expect_saving(goal_in_the_way(), &Techniques::targets, 1, 10);
  expect_saving(on_rail(goal_in_the_way(), 7), &Techniques::targets, 2, 3);
}

TEST(Techniques, OneSplitResolvesARectangle) {
  const StepScene scene({".B.....",  //
                         "A......",  //
                         ".......",  //
                         ".......",  //
                         ".......",  //
                         "......a",  //
                         ".....b."});
  expect_saving(scene, &Techniques::rectangles, 1, 20);
}

TEST(Techniques, TheHeuristicAddsUpIndependentConflicts) {
  const StepScene scene({"#B###D###F###H###J###L#",  //
                         "A.a#C.c#E.e#G.g#I.i#K.k",  //
                         "#b###d###f###h###j###l#"});
  // Each crossing costs a step, which a bound without the heuristic learns one split at a time.
  const Routes informed = scene.routes({.conflict_nodes = 5000});
  const Routes blind = scene.routes({.conflict_nodes = 5000, .techniques = {.heuristic = false}});
  EXPECT_EQ(informed.bound, Time::ticks(30));
  EXPECT_EQ(blind.bound, Time::ticks(30));
  EXPECT_EQ(informed.conflict_nodes, 0);
  EXPECT_GT(blind.conflict_nodes, 30);
}

std::size_t nodes_on_small_grids(const Techniques& techniques) {
  std::size_t nodes = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    nodes += StepScene::random(random, 12, 12, 10, 18)
                 .routes({.conflict_nodes = 1000, .techniques = techniques})
                 .conflict_nodes;
  }
  return nodes;
}

TEST(Techniques, EachSavesNodesOnSmallGrids) {
  const std::size_t with_all = nodes_on_small_grids({});
  for (const Technique technique : {&Techniques::avoidance, &Techniques::priorities, &Techniques::bypass,
                                    &Techniques::targets, &Techniques::rectangles, &Techniques::heuristic}) {
    Techniques techniques;
    techniques.*technique = false;
    EXPECT_GT(nodes_on_small_grids(techniques), with_all);
  }
}

/// Two junctions with a corridor between them, sometimes with a way round, and uneven times.
Scene random_yard(Random& random) {
  const std::size_t length = 3 + random.below(3);
  Layout layout = line(length)
                      .two_way(0, length)
                      .two_way(0, length + 1)
                      .two_way(length - 1, length + 2)
                      .two_way(length - 1, length + 3);
  if (random.below(3) == 0) {
    layout.one_way(length, length + 2);
  }
  Scene scene(layout);
  std::vector<std::size_t> starts(layout.vertex_count);
  std::iota(starts.begin(), starts.end(), 0);
  std::vector<std::size_t> goals = starts;
  random.shuffle(starts);
  random.shuffle(goals);
  for (std::size_t count = 2 + random.below(2); count > 0; --count) {
    MoveTimes times = scene.uniform(1);
    std::ranges::generate(times, [&] { return Time::ticks(random.below(3) == 0 ? 2 : 1); });
    const MoverId mover =
        scene.add_driver(starts[count], goals[count], static_cast<std::int64_t>(random.below(3)));
    scene.movers[mover].profile = scene.add_profile(times);
  }
  return scene;
}

TEST(RandomYards, CostsAndBoundsAgreeWithBruteForce) {
  std::size_t proved_by_search = 0;
  for (std::uint64_t seed = 0; seed < 80 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Scene scene = random_yard(random);
    const std::optional<Time> least = least_cost(scene);
    ASSERT_TRUE(least);
    for (const double factor : {1.0, 1.3}) {
      const Routes routes = scene.routes({.conflict_nodes = 2000, .suboptimality = factor});
      EXPECT_LE(routes.bound, *least);
      EXPECT_GE(routes.cost, *least);
      EXPECT_TRUE(routes.conflict_nodes == 2000 ||
                  routes.cost.to_number() <= factor * routes.bound.to_number() + 1e-9);
      proved_by_search += factor == 1 && routes.optimal && routes.conflict_nodes > 0 ? 1U : 0U;
    }
  }
  EXPECT_GT(proved_by_search, 25);
}

}  // namespace
}  // namespace weft::mapf::test
