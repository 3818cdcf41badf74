#include <array>
#include <filesystem>

#include "program.hpp"

namespace weft::test {
namespace {

/// The start's x and y, then the goal's.
using Journey = std::array<int, 4>;

class Mapf : public testing::Test {
 protected:
  std::vector<std::string> arguments(const std::vector<std::string>& rows,
                                     const std::vector<Journey>& journeys,
                                     std::vector<std::string> flags) const {
    const std::string width = std::to_string(rows.front().size());
    const std::string height = std::to_string(rows.size());
    std::string map = "type octile\nheight " + height + "\nwidth " + width + "\nmap\n";
    for (const std::string& row : rows) {
      map += row + '\n';
    }
    const std::string prefix = "0\tfloor.map\t" + width + '\t' + height;
    std::string scenario = "version 1\n";
    for (const Journey& journey : journeys) {
      scenario += prefix;
      for (const int number : journey) {
        scenario += '\t' + std::to_string(number);
      }
      scenario += "\t0\n";
    }
    flags.insert(flags.begin(),
                 {"mapf", scratch_.write("floor.map", map), scratch_.write("floor.scen", scenario),
                  "--agents", std::to_string(journeys.size())});
    return flags;
  }

  Finished run(const std::vector<std::string>& rows, const std::vector<Journey>& journeys,
               std::vector<std::string> flags = {}) const {
    return run_weft(arguments(rows, journeys, std::move(flags)));
  }

  /// Far too dense for a proof of the least cost: 48 agents cross an 8 by 8 floor through its middle.
  std::vector<std::string> crowd(std::vector<std::string> flags) const {
    std::vector<Journey> journeys;
    for (int index = 0; index < 48; ++index) {
      journeys.push_back({index % 8, index / 8, 7 - index % 8, 7 - index / 8});
    }
    return arguments(std::vector<std::string>(8, "........"), journeys, std::move(flags));
  }

 private:
  Scratch scratch_;
};

TEST_F(Mapf, PrintsTextAndJson) {
  const std::vector<std::string> rows{"...", "@.@"};
  const std::vector<Journey> journeys{{0, 0, 2, 0}, {1, 1, 1, 1}};
  EXPECT_EQ(run(rows, journeys).out,
            "; sum of costs 2, optimal, makespan 2\n0: (0,0) (1,0) (2,0)\n1: (1,1)\n");
  EXPECT_EQ(run(rows, journeys, {"--format", "json"}).out, R"({
  "sum_of_costs": 2,
  "optimal": true,
  "lower_bound": 2,
  "makespan": 2,
  "paths": [
    [[0, 0], [1, 0], [2, 0]],
    [[1, 1]]
  ]
}
)");
}

TEST_F(Mapf, AProofExitsWithThree) {
  expect_failure(run({".@."}, {{0, 0, 2, 0}}), 3, "no way leads agent 0 from (0,0) to (2,0)");
  expect_failure(run({"...."}, {{0, 0, 3, 0}, {3, 0, 0, 0}}), 3, "agent 0 cannot get past agent 1");
  expect_failure(run({"...", "@.@"}, {{0, 0, 2, 0}, {2, 0, 0, 0}, {1, 1, 1, 1}}), 3,
                 "cannot all reach their goals");
}

TEST_F(Mapf, AProofInOneRoomIsFoundWhateverGoesOnInAnother) {
  std::vector<Journey> journeys{{0, 0, 2, 0}, {2, 0, 0, 0}, {1, 1, 1, 1}};
  for (int x = 4; x < 12; ++x) {
    journeys.push_back({x, 0, 15 - x, 2});
  }
  expect_failure(run({"...@........", "@.@@........", "@@@@........"}, journeys), 3, "no paths exist");
}

TEST_F(Mapf, ALimitGivesTheBestPathsSoFar) {
  const Finished timed = run_weft(crowd({"--time-limit", "1", "--format", "json"}));
  EXPECT_EQ(timed.code, 0);
  EXPECT_THAT(timed.out, HasSubstr("\"optimal\": false"));
  EXPECT_THAT(timed.err, HasSubstr("the time limit was reached"));
}

TEST_F(Mapf, SoDoesCtrlC) {
  std::vector<std::string> command = crowd({});
  command.insert(command.begin(), {"/usr/bin/timeout", "--foreground", "--preserve-status", "--signal=INT",
                                   "1", WEFT_PROGRAM});
  const Finished interrupted = run_program(command);
  EXPECT_EQ(interrupted.code, 0);
  EXPECT_THAT(interrupted.out, HasSubstr("lower bound"));
  EXPECT_THAT(interrupted.err, HasSubstr("the search was interrupted"));
}

TEST_F(Mapf, ALimitBeforeAnyPathsExitsWithFour) {
  const std::vector<std::string> rows(400, std::string(400, '.'));
  expect_failure(run(rows, {{0, 0, 399, 399}}, {"--time-limit", "0.001"}), 4, "the time limit was reached");
  expect_failure(run(rows, {{0, 0, 399, 399}}, {"--memory-limit", "1"}), 4, "--memory-limit 1");
}

TEST_F(Mapf, MistakesExitWithTwo) {
  expect_failure(run_weft({"mapf", "a.map", "a.scen"}), 2, "--agents is required");
  expect_failure(run_weft({"mapf", "absent.map", "a.scen", "--agents", "1"}), 2, "absent.map");
  expect_failure(run({".."}, {}), 2, "'0' is not a whole number from 1");
  expect_failure(run({".."}, {{0, 0, 1, 0}}, {"--suboptimality", "0.9"}), 2, "'0.9' is not a number from 1");
  expect_failure(run({".@"}, {{0, 0, 1, 0}}), 2, "floor.scen:2:");
}

TEST_F(Mapf, FindsThePublishedOptima) {
  const std::filesystem::path folder = data_dir() / "mapf";
  if (!std::filesystem::exists(folder)) {
    GTEST_SKIP() << folder << " is absent";
  }
  for (const auto& [agents, cost] : {std::pair{"20", "413"}, {"30", "637"}, {"45", "1016"}}) {
    EXPECT_THAT(run_weft({"mapf", folder / "random-32-32-20.map", folder / "random-32-32-20-random-1.scen",
                          "--agents", agents})
                    .out,
                testing::StartsWith(std::string("; sum of costs ") + cost + ", optimal"));
  }
}

}  // namespace
}  // namespace weft::test
