#include <gmock/gmock.h>

#include <weft/core/source.hpp>
#include <weft/grid/movingai.hpp>

namespace weft::grid {
namespace {

using testing::StartsWith;

const std::string header = "type octile\nheight 2\nwidth 4\nmap\n";

Map small_map() {
  return read_map(make_source("m", header + ".G@T\nS.OW\n"));
}

template <class Reading>
std::string error_of(Reading reading) {
  try {
    reading();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string map_error(const std::string& text) {
  return error_of([&] { read_map(make_source("m", text)); });
}

std::string scenario_error(const std::string& second_trip) {
  return error_of([&] {
    read_scenario(make_source("s", "version 1\n0 m 4 2 0 0 1 1 2\n" + second_trip), small_map(), 2);
  });
}

TEST(MapFile, KnowsEveryTerrain) {
  const Map map = small_map();
  EXPECT_EQ(map.width, 4);
  EXPECT_EQ(map.free, (std::vector{true, true, false, false, true, true, false, false}));
}

TEST(MapFile, IsReadHoweverItWasSaved) {
  const std::string text = "\xEF\xBB\xBFWidth\t4\r\nHEIGHT 2 \r\n\r\nmap\r\n.G@T  \r\nS.OW";
  EXPECT_EQ(read_map(make_source("m", text)).free, small_map().free);
}

TEST(MapFile, ErrorsHaveAPlace) {
  EXPECT_THAT(map_error(""), StartsWith("m:1:1: error: expected 'type octile'"));
  EXPECT_THAT(map_error("version 1\n"), StartsWith("m:1:1: error: this is a scenario"));
  EXPECT_THAT(map_error("height -2\n"), StartsWith("m:1:8: error: the height must be a whole number"));
  EXPECT_THAT(map_error("height 2\nmap\n"), StartsWith("m:2:1: error: a height and a width"));
  EXPECT_THAT(map_error("height 99999\nwidth 99999\nmap\n"),
              StartsWith("m:3:1: error: a map may have at most"));
  EXPECT_THAT(map_error(header + "....\n..x.\n"), StartsWith("m:6:3: error: unknown terrain"));
  EXPECT_THAT(map_error(header + "....\n...\n"),
              StartsWith("m:6:1: error: the width is 4, but this row has 3"));
  EXPECT_THAT(map_error(header + "...."), StartsWith("m:5:5: error: the height is 2, but the map ends"));
  EXPECT_THAT(map_error(header + "....\n....\n....\n"),
              StartsWith("m:7:1: error: the height is 2, but the map has more"));
}

TEST(ScenarioFile, GivesTheFirstTrips) {
  const std::string text = "version 1.0\n3\tmy floor.map\t4\t2\t1\t0\t0\t1\t1.41\n\nnot read\n";
  const Trips trips = read_scenario(make_source("s", text), small_map(), 1);
  ASSERT_EQ(trips.size(), 1);
  EXPECT_EQ(trips[0].start, (Square{1, 0}));
  EXPECT_EQ(trips[0].goal, (Square{0, 1}));
}

TEST(ScenarioFile, ErrorsHaveAPlace) {
  EXPECT_THAT(scenario_error(""), StartsWith("s:3:1: error: --agents is 2, but the scenario has only 1"));
  EXPECT_THAT(scenario_error("0 m 4 2 1 0 0 1"), StartsWith("s:3:1: error: expected 9 fields"));
  EXPECT_THAT(scenario_error("0 m 8 8 1 0 0 1 2"), StartsWith("s:3:5: error: this is for a map 8 wide"));
  EXPECT_THAT(scenario_error("0 m 4 2 1 0.5 0 1 2"),
              StartsWith("s:3:11: error: a row must be a whole number"));
  EXPECT_THAT(scenario_error("0 m 4 2 2 0 0 1 2"),
              StartsWith("s:3:9: error: the start (2,0) of agent 1 is blocked"));
  EXPECT_THAT(scenario_error("0 m 4 2 1 0 0 2 2"),
              StartsWith("s:3:13: error: the goal (0,2) of agent 1 is outside"));
  EXPECT_THAT(scenario_error("0 m 4 2 0 0 0 1 2"),
              StartsWith("s:3:9: error: the start (0,0) of agent 1 is also that of agent 0"));
  EXPECT_THAT(scenario_error("0 m 4 2 1 0 1 1 2"),
              StartsWith("s:3:13: error: the goal (1,1) of agent 1 is also that of agent 0"));
}

}  // namespace
}  // namespace weft::grid
