#include "program.hpp"

namespace weft::test {
namespace {

std::string generated(const Scratch& scratch, const std::string& blocks, const std::string& arms,
                      const std::string& requests, const std::string& seed = "0") {
  const Finished run = run_weft({"generate", "rail", "--blocks", blocks, "--arms", arms, "--requests",
                                 requests, "--seed", seed, "--out", scratch.path("new/cell")});
  EXPECT_EQ(run.code, 0) << run.err;
  return scratch.read("new/cell/problem.hddl");
}

TEST(Generate, EveryProblemHasAPlan) {
  for (const auto& [blocks, arms, requests] :
       std::initializer_list<std::array<const char*, 3>>{{"1", "1", "2"},
                                                         {"4", "4", "5"},
                                                         {"5", "4", "9"},
                                                         {"12", "1", "6"},
                                                         {"20", "5", "12"},
                                                         {"3", "2", "0"}}) {
    const Scratch scratch;
    generated(scratch, blocks, arms, requests);
    const Finished run =
        run_weft({"plan", scratch.path("new/cell/domain.hddl"), scratch.path("new/cell/problem.hddl")});
    EXPECT_EQ(run.code, 0) << run.err;
    EXPECT_THAT(run.err, testing::StartsWith(std::string{"planned "} + requests + " requests"));
  }
}

TEST(Generate, TheSeedDecidesTheProblem) {
  const Scratch scratch;
  const auto facts = [&](const std::string& seed) {
    const std::string problem = generated(scratch, "9", "2", "9", seed);
    return problem.substr(problem.find("(:init"));
  };
  EXPECT_EQ(facts("1"), facts("1"));
  EXPECT_NE(facts("1"), facts("2"));
}

TEST(Generate, TooManyArmsAreRefused) {
  const Scratch scratch;
  expect_failure(
      run_weft({"generate", "rail", "--blocks", "2", "--arms", "3", "--out", scratch.path("cell")}), 2,
      "3 arms do not fit on 2 blocks");
}

}  // namespace
}  // namespace weft::test
