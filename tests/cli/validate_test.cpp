#include "program.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

TEST(ValidateCommand, AcceptsWhatPlanPrints) {
  const Finished text = run_on_cell("validate", {"-"}, run_on_cell("plan").out);
  EXPECT_EQ(text.code, 0);
  EXPECT_THAT(text.out, HasSubstr("decomposition was not checked"));
  const Finished json = run_on_cell("validate", {"-"}, run_on_cell("plan", {"--format", "json"}).out);
  EXPECT_EQ(json.code, 0);
  EXPECT_THAT(json.out, testing::MatchesRegex("valid: [0-9]+ actions, makespan [0-9]+\n"));
}

TEST(ValidateCommand, AcceptsAPlanInTheFormatOfTheIpc) {
  const Scratch scratch;
  const std::string domain = scratch.write(
      "d.hddl",
      "(define (domain d) (:task Tidy-Up) (:method m :task (tidy-up) :subtasks (SWEEP)) (:action Sweep))");
  const std::string problem =
      scratch.write("p.hddl", "(define (problem p) (:domain d) (:htn :subtasks (tidy-up)))");
  const Finished planned = run_weft({"plan", domain, problem, "--format", "ipc"});
  EXPECT_EQ(planned.out, "==>\n0 Sweep\nroot 1\n1 Tidy-Up -> m 0\n<==\n");
  EXPECT_EQ(run_weft({"validate", domain, problem, "-"}, planned.out).code, 0);
  EXPECT_EQ(run_weft({"validate", domain, problem, "-"}, edited(planned.out, "m 0", "m")).code, 1);
}

TEST(ValidateCommand, AnInvalidPlanExitsWithOne) {
  const Finished run = run_on_cell("validate", {"-"}, "0: (glide west s3) [3]\n");
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.out, testing::AllOf(testing::StartsWith("invalid: "), HasSubstr("(glide west s3)")));
  EXPECT_EQ(run_on_cell("validate", {"-"}, "0: (glide north s2) [3]\n").code, 1);
}

TEST(ValidateCommand, APlanThatServesNoRequestIsInvalid) {
  EXPECT_EQ(run_on_cell("validate", {"-"}, "0: (glide west s2) [3]\n").code, 1);
}

TEST(ValidateCommand, SaysWhenOnlySeparationsMakeAPlanLate) {
  const Scratch scratch;
  const std::string domain = scratch.write("d.hddl", "(define (domain d) (:action sweep :duration 2))");
  const std::string problem =
      scratch.write("p.hddl", R"((define (problem p) (:domain d) (:objects r - request)
    (:object-instances r {due_date = 2, demand = [sweep]}) (:htn :requests (r))))");
  const auto starting_at = [&](const std::string& start) {
    return run_weft({"validate", domain, problem, "-"}, ";;;; Solution Found\n" + start + ": (sweep) [2]\n");
  };
  EXPECT_EQ(starting_at("0").code, 0);
  EXPECT_EQ(starting_at("0.001").code, 1);
  EXPECT_THAT(starting_at("0.001").out, HasSubstr("misses a due date by 0.001, and shows no other fault"));
  EXPECT_THAT(starting_at("1").out, testing::StartsWith("invalid: request r is not served"));
}

TEST(ValidateCommand, AnUnreadablePlanExitsWithTwo) {
  expect_failure(run_on_cell("validate", {"-"}, "0: (glide west s2 [3]\n"), 2, ":1:19: error: expected ')'");
}

}  // namespace
}  // namespace weft::test
