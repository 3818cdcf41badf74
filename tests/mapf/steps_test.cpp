// The rule of steps: known answers, seeded grids against brute force, the factor, and crowds.

#include <atomic>

#include <gtest/gtest.h>

#include <weft/core/error.hpp>

#include "step_scene.hpp"

namespace weft::mapf::test {
namespace {

constexpr Limits ample{.conflict_nodes = 2000, .configurations = 2'000'000};

TEST(Steps, AMoverMayFollowAnotherClosely) {
  EXPECT_EQ(StepScene({"AB.ab"}).routes(ample).cost, Time::ticks(6));
}

TEST(Steps, MoversDoNotSwapPlaces) {
  StepScene scene({"AB", ".."});
  scene.movers[MoverId{0}].goal = VertexId{1};
  scene.movers[MoverId{1}].goal = VertexId{0};
  EXPECT_EQ(scene.routes(ample).cost, Time::ticks(4));
}

TEST(Steps, MoversRotateOnAFullCycle) {
  StepScene scene({"AB", "DC"});
  for (const MoverId mover : scene.movers.ids()) {
    scene.movers[mover].goal = scene.movers[MoverId{(mover.index() + 1) % 4}].start;
  }
  EXPECT_EQ(scene.routes(ample).cost, Time::ticks(4));
}

TEST(Steps, AMoverThatMakesWayPaysUntilItIsBack) {
  StepScene scene({"A..B.a", "###.##"});
  scene.movers[MoverId{1}].goal = scene.movers[MoverId{1}].start;
  EXPECT_EQ(scene.routes(ample).cost, Time::ticks(5 + 4));
}

TEST(Steps, WhatTheRuleDoesNotAllowIsAFault) {
  StepScene scene({"A.a"});
  Limits limits;
  limits.suboptimality = 0.5;
  EXPECT_THROW(scene.solve(limits), Fault);
  scene.movers.front().ready = Time::ticks(1);
  EXPECT_THROW(scene.solve({}), Fault);

  const Graph graph(scene.layout.vertex_count, scene.layout.edges);
  EXPECT_THROW(Router(graph, Rule::steps).add_profile(MoveTimes(4, Time::ticks(2))), Fault);
  EXPECT_THROW(Router(graph, Rule::steps, {{0, 0}, {1, 0}, {3, 0}}), Fault);
  EXPECT_THROW(Router(graph, Rule::steps, {{0, 0}, {1, 0}, {0, 0}}), Fault);
}

TEST(Steps, ARaisedFlagEndsTheCall) {
  const std::atomic<bool> raised = true;
  Limits limits = ample;
  limits.stop.interrupt = &raised;
  EXPECT_EQ(std::get<Blockage>(StepScene({"A.b", "B.a"}).solve(limits)).kind, Blockage::Kind::limit);
}

void expect_within_factor(const StepScene& scene, Time least, double factor) {
  Limits limits = ample;
  limits.suboptimality = factor;
  const Routes routes = scene.routes(limits);
  EXPECT_LE(routes.bound, least);
  EXPECT_GE(routes.cost, least);
  if (routes.conflict_nodes < limits.conflict_nodes) {
    EXPECT_LE(routes.cost.to_number(), factor * routes.bound.to_number() + 1e-9);
  }
}

TEST(RandomGrids, CostsAndProofsAgreeWithBruteForce) {
  std::size_t impossible = 0;
  std::size_t searched = 0;
  for (std::uint64_t seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool crowded = seed % 2 == 0;
    const StepScene scene =
        crowded ? StepScene::random(random, 3, 3, 20, 4) : StepScene::random(random, 5, 4, 25, 3);
    const std::optional<Time> least = scene.least_cost();
    if (!least) {
      ++impossible;
      EXPECT_NE(std::get<Blockage>(scene.solve(ample)).kind, Blockage::Kind::limit);
      continue;
    }
    searched += scene.routes(ample).conflict_nodes > 1 ? 1U : 0U;
    for (const double factor : {1.0, 1.1, 1.5}) {
      expect_within_factor(scene, *least, factor);
    }
  }
  EXPECT_GT(impossible, 20);
  EXPECT_GT(searched, 50);
}

// Too large for brute force, and large enough for rectangles and long corridors.
TEST(RandomGrids, ReasoningKeepsTheLeastCostOfThePlainSearch) {
  Limits plain = ample;
  plain.techniques = {.targets = false, .corridors = false, .rectangles = false, .heuristic = false};
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t blocked = 10 * (seed % 4);
    const StepScene scene = StepScene::random(random, 9, 9, blocked, 15 - blocked / 3);
    const Outcome outcome = scene.solve(plain);
    if (const auto* reference = std::get_if<Routes>(&outcome); reference != nullptr && reference->optimal) {
      ++compared;
      expect_within_factor(scene, reference->cost, 1);
      expect_within_factor(scene, reference->cost, 1.05);
    }
  }
  EXPECT_GT(compared, 200);
}

TEST(RandomGrids, TheFactorReachesWhatTheOptimalSearchCannot) {
  Random random(1);
  const StepScene scene = StepScene::random(random, 20, 20, 10, 70);
  Limits limits{.conflict_nodes = 200};
  EXPECT_FALSE(scene.routes(limits).optimal);
  limits.suboptimality = 1.2;
  const Routes routes = scene.routes(limits);
  EXPECT_LE(routes.cost * 10, routes.bound * 12);
  EXPECT_EQ(routes.moves, scene.routes(limits).moves);
}

TEST(RandomGrids, ALargeCrowdGetsRoutesFromTheJointSearch) {
  Random random(1);
  const Routes routes = StepScene::random(random, 32, 32, 15, 500).routes({.suboptimality = 100});
  EXPECT_GT(routes.cost, routes.bound);
  EXPECT_EQ(routes.conflict_nodes, 0);
}

TEST(RandomGrids, SoDoesALargeCrowdUnderTheRailRule) {
  Random random(1);
  const StepScene crowd = StepScene::random(random, 16, 16, 10, 120);
  Scene scene(crowd.layout);
  scene.movers = crowd.movers;
  EXPECT_FALSE(scene.routes({.conflict_nodes = 0, .configurations = 5000}).moves.empty());
}

}  // namespace
}  // namespace weft::mapf::test
