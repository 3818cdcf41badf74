#include <array>

#include <gmock/gmock.h>

#include <weft/stn/distance_matrix.hpp>
#include <weft/stn/network.hpp>

namespace weft::stn {
namespace {

/// An action of length 10 to 20, released at 5 and due at 40.
class OneAction : public testing::Test {
 protected:
  ConstraintId post(PointId from, PointId to, int gap) { return network.add({from, to, Time::units(gap)}); }

  Trail trail;
  Network network{trail};
  PointId start = network.add_point();
  PointId end = network.add_point();
  ConstraintId release = post(Network::origin, start, 5);
  ConstraintId shortest = post(start, end, 10);
  ConstraintId longest = post(end, start, -20);
  ConstraintId due = post(end, Network::origin, -40);
};

TEST_F(OneAction, HasExactBounds) {
  EXPECT_EQ(network.earliest(end), Time::units(15));
  EXPECT_EQ(network.latest_times()[start], Time::units(30));
}

TEST_F(OneAction, ALateEndPullsTheStart) {
  ASSERT_TRUE(post(Network::origin, end, 35).valid());
  EXPECT_EQ(network.earliest(start), Time::units(15));
}

TEST_F(OneAction, AMissedDeadlineNamesItsCycle) {
  const Constraint late{Network::origin, start, Time::units(33)};
  Conflict conflict;
  EXPECT_FALSE(network.add(late, &conflict).valid());
  EXPECT_THAT(conflict.cycle, testing::UnorderedElementsAre(late, network[shortest], network[due]));
  EXPECT_EQ(conflict.excess(), Time::units(3));
  EXPECT_EQ(network.earliest(end), Time::units(15));
}

TEST_F(OneAction, RetractingFreesBothSides) {
  network.retract(std::array{release, due});
  EXPECT_EQ(network.earliest(end), Time::units(10));
  EXPECT_EQ(network.latest_times()[start], Time::infinity());
}

TEST_F(OneAction, RemovingAPointTakesItsConstraints) {
  network.remove_points(std::array{start});
  EXPECT_EQ(network.earliest(end), Time{});
  EXPECT_EQ(network.latest_times()[end], Time::units(40));
}

TEST_F(OneAction, NothingPassesTheLimitOfTime) {
  network.retract(due);
  Conflict conflict;
  EXPECT_FALSE(network.add({Network::origin, start, Time::limit()}, &conflict).valid());
  EXPECT_EQ(conflict.excess(), Time::units(10));
}

TEST(DistanceMatrix, AddsBoundsAlongAChain) {
  Trail trail;
  DistanceMatrix matrix(trail, 3);
  const PointId first{0};
  const PointId second{1};
  const PointId third{2};
  ASSERT_TRUE(matrix.add({first, second, Time::units(10)}).valid());
  ASSERT_TRUE(matrix.add({second, third, Time::units(5)}).valid());
  ASSERT_TRUE(matrix.add({third, first, Time::units(-18)}).valid());
  EXPECT_EQ(matrix.least_gap(first, third), Time::units(15));
  EXPECT_EQ(matrix.greatest_gap(first, second), Time::units(13));
  EXPECT_FALSE(matrix.add({second, third, Time::units(9)}).valid());
}

}  // namespace
}  // namespace weft::stn
