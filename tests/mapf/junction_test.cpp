// Sidings, grids and gaps between reservations.

#include <gtest/gtest.h>

#include "scene.hpp"

namespace weft::mapf::test {
namespace {

using Kind = Blockage::Kind;

/// The siding is the vertex after the last of the line.
Layout line_with_siding(std::size_t length, std::size_t junction) {
  return line(length).two_way(junction, length);
}

TEST(Siding, TakesAMoverThatFleesAhead) {
  Scene scene(line_with_siding(7, 4));
  scene.add_driver(0, 6);
  const MoverId other = scene.add_idle(2);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(6));
  EXPECT_EQ(end_of(scene, routes, other), 7);
  EXPECT_TRUE(routes.optimal);
}

TEST(Siding, TakesAMoverThatHasToComeTowardsTheDriver) {
  Scene scene(line_with_siding(7, 2));
  scene.add_driver(0, 6);
  scene.add_idle(5);
  EXPECT_EQ(scene.routes().cost, Time::ticks(9));
}

TEST(Siding, TheDriverBacksUpToIt) {
  Scene scene(line_with_siding(6, 1));
  scene.add_driver(3, 5);
  scene.add_idle(4);
  const Routes routes = scene.routes({.conflict_nodes = 0});
  EXPECT_EQ(routes.cost, Time::ticks(10));
  EXPECT_EQ(routes.moves.size(), 12);
}

TEST(Siding, LetsTwoMoversSwapEnds) {
  Scene scene(line_with_siding(3, 1));
  scene.add_driver(0, 2);
  scene.add_driver(2, 0);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(10));
  EXPECT_TRUE(routes.optimal);
}

TEST(Siding, IsTooSmallForACrowdOnALongLine) {
  Scene scene(line_with_siding(1000, 1));
  const MoverId driver = scene.add_driver(10, 999);
  for (std::size_t rank = 1; rank < 16; ++rank) {
    scene.add_idle(rank * 60);
  }
  const Blockage blockage = scene.blockage();
  EXPECT_EQ(blockage.kind, Kind::cannot_pass);
  EXPECT_EQ(blockage.mover, driver);
  EXPECT_EQ(blockage.in_the_way, MoverId{1});
}

TEST(Siding, IsOfNoUseWithAnImmobileMoverInIt) {
  Scene scene(line_with_siding(5, 2));
  scene.add_driver(0, 4);
  const MoverId other = scene.add_idle(3);
  scene.add_immobile(5);
  const Blockage blockage = scene.blockage();
  EXPECT_EQ(blockage.kind, Kind::no_solution);
  EXPECT_EQ(blockage.in_the_way, other);
}

TEST(Siding, DoesNotJoinARailThatIsBarredToAll) {
  Scene scene(line_with_siding(5, 2));
  MoveTimes times = scene.uniform(1);
  times[scene.router.graph().find_edge(VertexId{2}, VertexId{5})] = Time::infinity();
  times[scene.router.graph().find_edge(VertexId{5}, VertexId{2})] = Time::infinity();
  scene.movers[scene.add_driver(0, 4)].profile = scene.add_profile(times);
  scene.movers[scene.add_idle(3)].profile = scene.add_profile(times);
  EXPECT_EQ(scene.blockage().kind, Kind::cannot_pass);
}

TEST(Ring, GoalsCannotChangeTheCyclicOrder) {
  Scene scene(ring(300));
  scene.add_driver(0, 0);
  scene.add_driver(100, 200);
  scene.add_driver(200, 100);
  EXPECT_EQ(scene.blockage().kind, Kind::cannot_pass);
}

TEST(Grid, GoesRoundAMoverThatIsBusyForLong) {
  Scene scene(grid(3, 3));
  scene.add_driver(3, 5);
  scene.add_idle(4, 100);
  EXPECT_EQ(scene.routes({.conflict_nodes = 0}).cost, Time::ticks(103));
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(4));
  EXPECT_EQ(routes.moves.size(), 4);
  EXPECT_TRUE(routes.optimal);
}

TEST(Grid, GoesRoundAnImmobileMover) {
  Scene scene(grid(3, 3));
  scene.add_driver(3, 5);
  scene.add_immobile(4);
  EXPECT_EQ(scene.routes({.conflict_nodes = 0}).cost, Time::ticks(4));
}

TEST(Grid, CrossingMoversTakeTurnsWhateverTheLengthOfATick) {
  Scene scene(grid(3, 3));
  const ProfileId slow = scene.add_profile(scene.uniform(20'000));
  scene.movers[scene.add_driver(3, 5)].profile = slow;
  scene.movers[scene.add_driver(1, 7)].profile = slow;
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(120'000));
  EXPECT_TRUE(routes.optimal);
}

/// Eight movers on nine vertices, whose goals are the first eight in order.
Scene eight_puzzle(const std::vector<std::size_t>& starts) {
  Scene scene(grid(3, 3));
  for (std::size_t goal = 0; goal < starts.size(); ++goal) {
    scene.add_driver(starts[goal], goal);
  }
  return scene;
}

TEST(Grid, SolvesAnEvenEightPuzzle) {
  EXPECT_FALSE(eight_puzzle({1, 2, 0, 3, 4, 5, 6, 7}).routes().moves.empty());
}

TEST(Grid, ProvesAnOddEightPuzzleImpossibleOrSaysThatItGaveUp) {
  Scene scene = eight_puzzle({1, 0, 2, 3, 4, 5, 6, 7});
  EXPECT_EQ(scene.blockage({.configurations = 181'440}).kind, Kind::no_solution);
  EXPECT_EQ(scene.blockage({.configurations = 1000}).kind, Kind::limit);
}

TEST(Gaps, AreUsedWhereTheWholeHoldFits) {
  Scene scene(line(3));
  scene.add_driver(0, 2);
  scene.reserve(1, 0, 2);
  scene.reserve(1, 3, 5);
  scene.reserve(1, 7, 50);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(7));
  EXPECT_TRUE(routes.optimal);
}

TEST(Gaps, AreNoPlaceToEnd) {
  Scene scene(line(2));
  scene.add_driver(0, 1);
  scene.reserve(1, 40, 50);
  EXPECT_EQ(scene.routes().cost, Time::ticks(51));
}

TEST(Gaps, LetAMoverSlipThroughBeforeAnotherParks) {
  Scene scene(line(3));
  scene.add_driver(0, 2);
  const MoverId wall = scene.add_immobile(1);
  scene.movers[wall].since = Time::ticks(2);
  EXPECT_EQ(scene.routes().cost, Time::ticks(2));
  scene.movers[wall].since = Time::ticks(1);
  EXPECT_NE(scene.blockage().kind, Kind::limit);
}

}  // namespace
}  // namespace weft::mapf::test
