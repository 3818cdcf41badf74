#include <filesystem>

#include "cli/program.hpp"

namespace weft::test {
namespace {

TEST(HtmlFlag, WritesThePageAndStillPrintsThePlan) {
  const Scratch scratch;
  const Finished run = run_on_cell("plan", {"--html", scratch.path("plan.html")});
  EXPECT_EQ(run.code, 0);
  EXPECT_EQ(run.out, run_on_cell("plan").out);
  EXPECT_THAT(scratch.read("plan.html"), testing::StartsWith("<!doctype html>"));
  EXPECT_THAT(scratch.read("plan.html"), HasSubstr("rush_samples"));
}

TEST(HtmlFlag, RefusesAPlaceThatItCannotOrMustNotWrite) {
  const Scratch scratch;
  expect_failure(run_on_cell("plan", {"--html", scratch.path("absent/plan.html")}), 2, "cannot write");
  expect_failure(run_on_cell("plan", {"--html", scratch.path("one"), "-o", scratch.path("./one")}), 2,
                 "both name");
  const std::string problem = scratch.write("problem.hddl", RailCell{2, line(2), {0}}.problem());
  expect_failure(run_weft({"plan", example("rail_cell/domain.hddl"), problem, "--html", problem}), 2,
                 "is an input");
}

TEST(HtmlFlag, NoPlanMeansNoPage) {
  const Scratch scratch;
  const std::string problem =
      scratch.write("problem.hddl", RailCell{2, one_way_line(2), {1}, {{0, 1}}}.problem());
  EXPECT_EQ(
      run_weft({"plan", example("rail_cell/domain.hddl"), problem, "--html", scratch.path("plan.html")}).code,
      3);
  EXPECT_FALSE(std::filesystem::exists(scratch.path("plan.html")));
}

}  // namespace
}  // namespace weft::test
