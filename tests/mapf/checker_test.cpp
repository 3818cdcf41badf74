#include "checker.hpp"

#include <gtest/gtest.h>

namespace weft::mapf::test {
namespace {

Move move(std::size_t mover, std::size_t from, std::size_t to, std::int64_t start) {
  return {MoverId{mover}, VertexId{from}, VertexId{to}, Time::ticks(start), Time::ticks(start + 1)};
}

/// One mover steps into the vertex that another has just left.
class Checker : public testing::Test {
 protected:
  Checker() {
    scene.add_driver(0, 1);
    scene.add_idle(1);
  }

  std::string fault() const { return find_fault(scene, routes); }

  Scene scene{line(4)};
  Routes routes{.moves = {move(1, 1, 2, 0), move(0, 0, 1, 1)}, .cost = Time::ticks(2)};
};

TEST_F(Checker, AcceptsAMoveThatStartsAsAnotherEnds) {
  EXPECT_EQ(fault(), "");
}

TEST_F(Checker, RejectsFollowingTooClosely) {
  routes.moves[1] = move(0, 0, 1, 0);
  EXPECT_EQ(fault(), "two movers hold one vertex");
}

TEST_F(Checker, RejectsALaterReservationWhereAMoverEnds) {
  scene.reserve(2, 50, 51);
  EXPECT_EQ(fault(), "a reserved vertex is held");
}

TEST_F(Checker, RejectsAMoveWithoutAnEdge) {
  routes.moves[0] = move(1, 1, 3, 0);
  EXPECT_EQ(fault(), "a move does not take the time of an edge");
}

TEST_F(Checker, RejectsAJump) {
  routes.moves[0] = move(1, 2, 3, 0);
  EXPECT_EQ(fault(), "a move starts where its mover is not");
}

TEST_F(Checker, RejectsAnEarlyStart) {
  scene.movers[MoverId{1}].ready = Time::ticks(1);
  EXPECT_EQ(fault(), "a move starts before its mover is ready");
}

TEST_F(Checker, RejectsAMissedGoal) {
  routes.moves.pop_back();
  EXPECT_EQ(fault(), "a mover misses its goal");
}

TEST_F(Checker, RejectsAWrongCost) {
  routes.cost = Time::ticks(1);
  EXPECT_EQ(fault(), "the cost is not the sum of the arrivals");
}

TEST_F(Checker, RejectsMovesOutOfOrder) {
  std::swap(routes.moves[0], routes.moves[1]);
  EXPECT_EQ(fault(), "the moves are out of order");
}

}  // namespace
}  // namespace weft::mapf::test
