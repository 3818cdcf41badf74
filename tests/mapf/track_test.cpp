// Lines and rings.

#include <gtest/gtest.h>

#include "scene.hpp"

namespace weft::mapf::test {
namespace {

using Kind = Blockage::Kind;

TEST(Line, NothingToDoIsOptimal) {
  Scene scene(line(3));
  EXPECT_TRUE(scene.routes().optimal);
  scene.add_idle(0);
  scene.add_driver(1, 1, 7);
  const Routes routes = scene.routes();
  EXPECT_TRUE(routes.moves.empty());
  EXPECT_EQ(routes.cost, Time::ticks(7));
  EXPECT_TRUE(routes.optimal);
}

TEST(Line, PushesAConvoyNoFurtherThanNeeded) {
  Scene scene(line(12));
  scene.add_driver(0, 6);
  const MoverId near = scene.add_idle(1);
  const MoverId far = scene.add_idle(2);
  const MoverId clear = scene.add_idle(10);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(8));
  EXPECT_TRUE(routes.optimal);
  EXPECT_EQ(routes.moves.size(), 18);
  EXPECT_EQ(end_of(scene, routes, near), 7);
  EXPECT_EQ(end_of(scene, routes, far), 8);
  EXPECT_EQ(end_of(scene, routes, clear), 10);
}

TEST(Line, WaitsForASlowMoverThatIsReadyLate) {
  Scene scene(line(5));
  scene.add_driver(0, 3);
  scene.movers[scene.add_idle(2, 10)].profile = scene.add_profile(scene.uniform(4));
  EXPECT_EQ(scene.routes().cost, Time::ticks(19));
}

TEST(Line, WaitsForTrailsWithoutListingThem) {
  Scene scene(line(6));
  const MoverId left = scene.add_idle(0);
  const MoverId right = scene.add_driver(5, 2);
  scene.commit(scene.routes());
  scene.movers[right].goal = VertexId{5};
  scene.commit(scene.routes());
  scene.movers[left].goal = VertexId{4};
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(7));
  EXPECT_TRUE(routes.optimal);
  EXPECT_EQ(scene.bookings.collect_calls, 0);
}

TEST(Line, SeveralGoalsMoveAtOnce) {
  Scene scene(line(9));
  scene.add_driver(0, 3);
  scene.add_idle(2);
  scene.add_driver(8, 5);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(6));
  EXPECT_TRUE(routes.optimal);
}

TEST(Line, NamesTheMoverThatCannotBePassed) {
  Scene scene(line(1000));
  const MoverId driver = scene.add_driver(0, 985);
  for (std::size_t rank = 1; rank < 16; ++rank) {
    scene.add_idle(rank * 60);
  }
  const Blockage blockage = scene.blockage({.conflict_nodes = 0, .configurations = 0});
  EXPECT_EQ(blockage.kind, Kind::cannot_pass);
  EXPECT_EQ(blockage.mover, driver);
  EXPECT_EQ(blockage.in_the_way, MoverId{1});
  scene.movers[driver].goal = VertexId{984};
  EXPECT_EQ(scene.routes().cost, Time::ticks(984));
}

TEST(Line, GoalsCannotSwapTwoMovers) {
  Scene scene(line(100));
  scene.add_driver(10, 60);
  scene.add_driver(70, 40);
  EXPECT_EQ(scene.blockage().kind, Kind::cannot_pass);
}

TEST(Line, AnImmobileMoverIsAWall) {
  Scene scene(line(9));
  scene.add_driver(0, 4);
  const MoverId wall = scene.add_immobile(3);
  const Blockage blockage = scene.blockage();
  EXPECT_EQ(blockage.kind, Kind::no_solution);
  EXPECT_EQ(blockage.in_the_way, wall);
}

TEST(Line, ABrokenRailLeavesNoPath) {
  Scene scene(line(3).two_way(3, 4));
  scene.add_driver(0, 4);
  EXPECT_EQ(scene.blockage().kind, Kind::no_path);
}

TEST(Line, TwoMoversCannotShareAGoal) {
  Scene scene(line(5));
  scene.add_driver(0, 2);
  scene.add_driver(4, 2);
  EXPECT_EQ(scene.blockage().kind, Kind::no_solution);
}

TEST(Ring, GoesTheLongWayRoundABusyMover) {
  Scene scene(ring(8));
  scene.add_driver(0, 2);
  scene.add_idle(1, 100);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(6));
  EXPECT_EQ(routes.moves.size(), 6);
  EXPECT_TRUE(routes.optimal);
}

TEST(OneWayRing, PushesAnotherPastItsOwnStart) {
  Scene scene(one_way_ring(5));
  scene.add_driver(0, 4);
  const MoverId other = scene.add_idle(2);
  const Routes routes = scene.routes();
  EXPECT_EQ(routes.cost, Time::ticks(4));
  EXPECT_EQ(end_of(scene, routes, other), 0);
  EXPECT_TRUE(routes.optimal);
}

TEST(OneWayRing, TurnsWithASingleFreeVertex) {
  Scene scene(one_way_ring(4));
  scene.add_driver(0, 3);
  scene.add_idle(1);
  scene.add_idle(2);
  EXPECT_EQ(scene.routes().cost, Time::ticks(9));
}

}  // namespace
}  // namespace weft::mapf::test
