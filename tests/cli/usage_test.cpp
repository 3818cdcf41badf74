#include "program.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

TEST(Usage, VersionAndHelpGoToStandardOutput) {
  EXPECT_THAT(run_weft({"--version"}).out, testing::MatchesRegex("weft [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  EXPECT_THAT(run_weft({"--help"}).out, HasSubstr("Exit codes"));
  const Finished help = run_weft({"plan", "--help"});
  EXPECT_EQ(help.code, 0);
  EXPECT_THAT(help.out, HasSubstr("--time-limit"));
}

TEST(Usage, MistakesExitWithTwo) {
  expect_failure(run_weft({}), 2, "Usage");
  expect_failure(run_weft({"plot"}), 2, "plot");
  expect_failure(run_weft({"plan", "domain.hddl"}), 2, "PROBLEM is required");
  expect_failure(run_on_cell("plan", {"--fast"}), 2, "--fast");
  expect_failure(run_on_cell("plan", {"--format", "xml"}), 2, "'xml' is not one of text, json");
  expect_failure(run_on_cell("plan", {"--seed", "-1"}), 2, "'-1' is not a whole number");
  expect_failure(run_on_cell("plan", {"--options", "0"}), 2, "'0' is not a whole number from 1");
  expect_failure(run_on_cell("plan", {"--time-limit", "nan"}), 2, "'nan' is not a number");
  expect_failure(run_weft({"check", "absent.hddl"}), 2, "absent.hddl");
}

TEST(Check, AcceptsTheExample) {
  const Finished run = run_on_cell("check");
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr("4 requests"));
  EXPECT_EQ(run.err, "");
}

TEST(Check, PointsAtAnUnknownName) {
  const Scratch scratch;
  const std::string domain = edited(rail_cell_domain(), "(pick_up ?a ?t)", "(pickup ?a ?t)");
  const Finished run = run_weft({"check", scratch.write("d.hddl", domain)});
  expect_failure(run, 2, "d.hddl:19:15: error: ");
  EXPECT_THAT(run.err, HasSubstr("did you mean 'pick_up'?"));
  EXPECT_THAT(run.err, HasSubstr("(fetch (pickup ?a ?t))\n                ^"));
}

TEST(Check, AsksThePlugInToo) {
  const Scratch scratch;
  const std::string problem = scratch.write("p.hddl", RailCell{2, line(2), {0, 0}}.problem());
  expect_failure(run_weft({"check", example("rail_cell/domain.hddl"), problem}), 2, "are both on");
}

TEST(Check, AnUnknownPlugInIsAWarningUntilItIsNeeded) {
  const Finished run = run_weft({"check", example("paint_shop/domain.hddl")});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.err, HasSubstr("warning: no plug-in answers to the f-predicate 'suits'"));
  expect_failure(run_weft({"plan", example("paint_shop/domain.hddl"), example("paint_shop/problem.hddl")}), 2,
                 "error: no plug-in answers");
}

TEST(Examples, ThePaintShopPlansWithItsOwnPlugIn) {
  const Finished run = run_program(
      {PAINT_SHOP_PROGRAM, example("paint_shop/domain.hddl"), example("paint_shop/problem.hddl")});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr("35.000: (heat oven1) [4.000]"));
  EXPECT_THAT(run.out, HasSubstr("; makespan 95.000"));
}

}  // namespace
}  // namespace weft::test
