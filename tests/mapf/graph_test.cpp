#include <gmock/gmock.h>

#include <weft/core/error.hpp>

#include "scene.hpp"

namespace weft::mapf::test {
namespace {

using testing::ElementsAre;

TEST(Graph, KeepsTheOrderOfItsEdges) {
  const Graph graph(3, Layout{}.one_way(2, 0).one_way(0, 1).one_way(2, 1).edges);
  const auto from_last = graph.edges_from(VertexId{2});
  const auto into_middle = graph.edges_into(VertexId{1});
  EXPECT_THAT(std::vector(from_last.begin(), from_last.end()), ElementsAre(EdgeId{0}, EdgeId{2}));
  EXPECT_THAT(std::vector(into_middle.begin(), into_middle.end()), ElementsAre(EdgeId{1}, EdgeId{2}));
  EXPECT_EQ(graph.find_edge(VertexId{0}, VertexId{1}), EdgeId{1});
  EXPECT_FALSE(graph.find_edge(VertexId{1}, VertexId{0}).valid());
}

TEST(Graph, RefusesAnEdgeToNowhere) {
  EXPECT_THROW(Graph(2, line(3).edges), Fault);
}

TEST(Router, KnowsALine) {
  EXPECT_TRUE(Scene(Layout{}).router.is_line());
  EXPECT_TRUE(Scene(line(1)).router.is_line());
  EXPECT_TRUE(Scene(line(3).one_way(4, 3).one_way(1, 1).one_way(0, 1)).router.is_line());
  EXPECT_FALSE(Scene(one_way_ring(3)).router.is_line());
  EXPECT_FALSE(Scene(line(3).one_way(1, 3)).router.is_line());
}

TEST(Router, SharesEqualProfiles) {
  Scene scene(line(3));
  EXPECT_EQ(scene.add_profile(scene.uniform(2)), ProfileId{1});
  EXPECT_EQ(scene.add_profile(scene.uniform(1)), ProfileId{0});
}

TEST(Router, TravelTimesFollowDirectionsAndBarredEdges) {
  Scene scene(one_way_ring(4));
  MoveTimes times = scene.uniform(5);
  times[EdgeId{3}] = Time::infinity();
  const ProfileId broken = scene.add_profile(times);
  EXPECT_EQ(scene.router.travel_time(ProfileId{0}, VertexId{1}, VertexId{0}), Time::ticks(3));
  EXPECT_EQ(scene.router.travel_time(broken, VertexId{0}, VertexId{3}), Time::ticks(15));
  EXPECT_EQ(scene.router.travel_time(broken, VertexId{1}, VertexId{0}), Time::infinity());
}

TEST(Router, TakesTheFastestOfParallelEdges) {
  Scene scene(Layout{}.one_way(0, 1).one_way(0, 1));
  scene.movers[scene.add_driver(0, 1)].profile = scene.add_profile({Time::infinity(), Time::ticks(4)});
  EXPECT_EQ(scene.routes().cost, Time::ticks(4));
}

TEST(Router, RefusesBadProfiles) {
  Scene scene(line(3));
  EXPECT_THROW(scene.add_profile(scene.uniform(0)), Fault);
  EXPECT_THROW(scene.add_profile({Time::ticks(1)}), Fault);
  EXPECT_THROW(scene.router.travel_time(ProfileId{1}, VertexId{0}, VertexId{1}), Fault);
}

TEST(Router, RefusesBadMoversAndStaysUsable) {
  Scene scene(line(4));
  scene.add_driver(0, 1);
  scene.reserve(3, 0, 5);
  const ProfileId known{0};
  for (const Mover& bad : {
           Mover{.start = VertexId{4}, .profile = known},
           Mover{.start = VertexId{0}, .profile = known},
           Mover{.start = VertexId{3}, .profile = known},
           Mover{.start = VertexId{2}, .goal = VertexId{4}, .profile = known},
           Mover{.start = VertexId{2}, .profile = ProfileId{1}},
           Mover{.start = VertexId{2}, .profile = known, .since = Time::ticks(1)},
       }) {
    scene.movers.add(bad);
    EXPECT_THROW(scene.solve(), Fault);
    scene.movers.pop_back();
  }
  EXPECT_EQ(scene.routes().cost, Time::ticks(1));
}

}  // namespace
}  // namespace weft::mapf::test
