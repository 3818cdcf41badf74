#include <filesystem>

#include "program.hpp"

namespace weft::test {
namespace {

Finished plan_cell(const RailCell& cell, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"plan", example("rail_cell/domain.hddl"), "/dev/stdin"});
  return run_weft(std::move(flags), cell.problem());
}

TEST(PlanCommand, PrintsThePlanAndNothingElse) {
  const Finished run = plan_cell({2, line(2), {0}, {{0, 1}}});
  EXPECT_EQ(run.code, 0);
  EXPECT_EQ(run.out,
            "0.000: (pick_up a0 t0) [6.000]\n"
            "6.000: (rise a0) [2.000]\n"
            "8.000: (glide a0 s1) [3.000]\n"
            "11.000: (put_down a0 t0 p1) [5.000]\n"
            "16.000: (rise a0) [2.000]\n"
            "; makespan 18.000\n");
}

TEST(PlanCommand, GivesTheSamePlanEachTime) {
  EXPECT_EQ(run_on_cell("plan", {"--format", "json"}).out, run_on_cell("plan", {"--format", "json"}).out);
}

TEST(PlanCommand, EffortBuysAShorterPlanAndABound) {
  const RailCell cell{6, line(6), {0}, {{0, 5}, {0, 5}, {5, 0}, {5, 0}}};
  EXPECT_THAT(plan_cell(cell, {"--effort", "0"}).out, testing::Not(HasSubstr("; makespan 120.000")));
  const Finished run = plan_cell(cell, {"--threads", "1"});
  EXPECT_THAT(run.out, HasSubstr("; makespan 120.000"));
  EXPECT_THAT(run.err, HasSubstr("makespan 120, lower bound 120, gap 0% (optimal)"));
}

TEST(PlanCommand, TheTimeLimitAndCtrlCPrintTheBestPlanSoFar) {
  EXPECT_THAT(run_on_cell("plan", {"--effort", "1000000", "--time-limit", "1"}).out, HasSubstr("; makespan"));
  const Finished run = run_program({"timeout", "--foreground", "--preserve-status", "--signal=INT", "1",
                                    WEFT_PROGRAM, "plan", example("rail_cell/domain.hddl"),
                                    example("rail_cell/problem.hddl"), "--effort", "1000000"});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr("; makespan"));
}

TEST(PlanCommand, AnImpossibleRequestExitsWithThree) {
  expect_failure(plan_cell({4, line(4), {0, 3}, {{0, 1}, {0, 3}}}), 3, "request r1 is impossible");
}

TEST(PlanCommand, NoPlanAndNoProofExitsWithFour) {
  expect_failure(plan_cell({3, line(3), {1}, {{1, 0, "due_date = 20"}, {1, 2, "due_date = 20"}}}), 4,
                 "no plan was found for request");
}

TEST(PlanCommand, PartialPlansTheRestAndNamesWhatIsLeftOut) {
  const Finished run = plan_cell({4, line(4), {0, 3}, {{0, 1}, {0, 3}}}, {"--partial"});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.out, HasSubstr("(put_down a0 t0 p1)"));
  EXPECT_THAT(run.out, HasSubstr("; unplanned r1 (impossible): "));
}

TEST(PlanCommand, WritesToAFile) {
  const Scratch scratch;
  const Finished run = run_on_cell("plan", {"-o", scratch.write("plan.txt", "old")});
  EXPECT_EQ(run.out, "");
  EXPECT_EQ(scratch.read("plan.txt"), run_on_cell("plan").out);
}

TEST(PlanCommand, AFailureLeavesTheOutputFileAlone) {
  const Scratch scratch;
  EXPECT_EQ(plan_cell({4, line(4), {0, 3}, {{0, 3}}}, {"-o", scratch.write("plan.txt", "old")}).code, 3);
  EXPECT_EQ(scratch.read("plan.txt"), "old");
}

TEST(PlanCommand, AnUnwritableOutputIsAnError) {
  const Scratch scratch;
  expect_failure(run_on_cell("plan", {"-o", scratch.path("absent/plan.txt")}), 2, "cannot write");
  expect_failure(run_on_cell("plan", {"-o", scratch.path("")}), 2, "Is a directory");
  expect_failure(run_on_cell("plan", {"-o", "/dev/full"}), 2, "No space left");
}

TEST(PlanCommand, AnInputIsNeverOverwritten) {
  const Scratch scratch;
  const std::string problem = scratch.write("p.hddl", RailCell{2, line(2), {0}}.problem());
  expect_failure(run_weft({"plan", example("rail_cell/domain.hddl"), problem, "-o", problem}), 2,
                 "is an input");
  expect_failure(
      run_weft({"team", example("rail_cell/domain.hddl"), example("rail_cell/problem.hddl"), "--agents",
                "arm", "--private", "west", example("rail_cell/domain.hddl"), problem, "-o", problem}),
      2, "is an input");
}

TEST(PlanCommand, PrintsAPlanForPddlTools) {
  const Finished run = run_on_cell("plan", {"--format", "popf"});
  EXPECT_THAT(run.out, testing::ContainsRegex("^;;;; Solution Found\n; Time [0-9]+\\.[0-9]{2}\n0\\.000: "));
  EXPECT_EQ(run_on_cell("validate", {"-"}, run.out).code, 0);
}

}  // namespace
}  // namespace weft::test
