#include <nlohmann/json.hpp>

#include <weft/core/source.hpp>
#include <weft/expedition/expedition.hpp>

#include "cli/program.hpp"

namespace weft::test {
namespace {

using nlohmann::json;

/// A corridor a - b - c - d, and an island.
json corridor() {
  return json::parse(R"({
    "waypoints": [{"name": "a", "x": 0, "y": 0}, {"name": "b", "x": 3, "y": 4}, {"name": "c", "x": 13, "y": 4},
                  {"name": "d", "x": 13, "y": 2}, {"name": "<isle>", "x": 9, "y": 9}],
    "paths": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"},
              {"from": "c", "to": "d", "one_way": true}, {"from": "d", "to": "c", "one_way": true, "deviations": {"d": 0.5}}],
    "robots": [{"name": "west", "at": "a"}, {"name": "east", "at": "d"}],
    "goals": ["b", "c"]})");
}

Finished explore(const json& file, std::vector<std::string> flags = {}) {
  const Scratch folder;
  flags.insert(flags.begin(), {"explore", folder.write("map.json", file.dump(1))});
  return run_weft(std::move(flags));
}

TEST(Explore, GivesEachRobotItsGoalsGainAndPolicy) {
  EXPECT_EQ(explore(corridor()).out,
            "phase 1: expected gain 1991.000\n  east: goals c; gain 996.000; route d c\n  west: goals b; "
            "gain 995.000; route a b\n");
  EXPECT_EQ(json::parse(explore(corridor(), {"--format", "json"}).out)["phases"][0]["robots"][0]["policy"],
            json::parse(R"([{"left": ["c"], "at": {"c": ["visit", "c"], "d": ["go", "c"]}}])"));
}

TEST(Explore, LaterPhasesTakeUpMovesMeetingsAndNewGoals) {
  json file = corridor();
  file["phases"] =
      json::parse(R"([{"at": {"west": "b"}, "done": ["b"], "goals": ["a"], "meet": ["east"]}, {}])");
  const json phases = json::parse(explore(file, {"--format", "json"}).out)["phases"];
  EXPECT_EQ(phases[1]["robots"][0]["goals"], json({"a", "c"}));
  EXPECT_EQ(phases[2]["robots"][1]["route"], json({"b", "a"}));
}

TEST(Explore, OfTwoGoalsThatRuleEachOtherOutOneIsNamed) {
  json file = corridor();
  file["paths"] = json::parse(
      R"([{"from": "a", "to": "b", "one_way": true}, {"from": "a", "to": "c", "one_way": true}])");
  expect_failure(explore(file), 4, "nobody takes the goal c");
}

TEST(Explore, AGoalOutOfReachIsNamedAndDrawnAsText) {
  json file = corridor();
  file["goals"].push_back("<isle>");
  expect_failure(explore(file), 3, "nobody takes the goal <isle>. east: no way leads there");
  const Scratch folder;
  EXPECT_THAT(explore(file, {"--partial", "--picture", folder.path("map.svg")}).out,
              HasSubstr("unassigned: <isle>"));
  EXPECT_THAT(folder.read("map.svg"), HasSubstr("&#60;isle&#62;"));
}

TEST(Explore, AMistakeInTheFileIsShownAtItsLine) {
  for (const auto& [place, value, message] : std::vector<std::tuple<std::string, json, std::string>>{
           {"/goals/1", "z", "map.json:4:5: error: goals[1]: there is no waypoint 'z'"},
           {"/goals/1", "b", "this is a goal already"},
           {"/paths/0/cost", 0, "paths[0].cost: expected a number from 0.001"},
           {"/paths/0/deviations", {{"c", 0.5}, {"d", 0.6}}, "the chances add up to 1 or more"},
           {"/paths/1/to", "a", "there is a path between these already"},
           {"/robots/1/name", "west", "another robot has this name"},
           {"/robots/0", json::object(), "robots[0].at: this key is required"},
           {"/exact_goals", 40, "a whole number from 1 to 16"},
           {"/phases", {{{"done", {"a"}}}}, "this is no open goal"},
           {"/gaols", 1, "unknown key"}}) {
    json file = corridor();
    file[json::json_pointer(place)] = value;
    expect_failure(explore(file), 2, message);
  }
}

TEST(Explore, AGeneratedMapReadsBackAsItWasWritten) {
  const std::string text =
      expedition::write(expedition::random_expedition(expedition::Landscape::few_obstacles, 1, 5, 3));
  EXPECT_EQ(expedition::write(expedition::read(make_source("map", text))), text);
}

}  // namespace
}  // namespace weft::test
