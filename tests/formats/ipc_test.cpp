#include <fmt/core.h>

#include "formats/fixture.hpp"
#include "support/models.hpp"

namespace weft::test {
namespace {

using formats::Format;
using formats::write_plan;
using testing::MatchesRegex;

constexpr std::string_view both = R"(==>
0 Go a
1 Go b
root 2
2 Visit-Both a b -> In-Turn 0 1
<==
)";

std::string tidied(const Model& model, std::string_view text) {
  return write_plan(model, read(model, text), Format::ipc);
}

TEST(Ipc, RoundTripsAPlanWithoutTime) {
  const Model model = tour();
  EXPECT_EQ(tidied(model, both), both);
  EXPECT_EQ(verdict(model, read(model, both)), "valid");
  EXPECT_EQ(read(model, both).makespan(), Time{});
}

TEST(Ipc, ReadsWhatOtherPlannersPrint) {
  EXPECT_EQ(tidied(tour(),
                   "[0.01s] {search} done ==> plan\n ==> \n90 (go A)\n\n4 go[b] ; last\nroot 7\n"
                   "7 visit-both[a,b] -> in-turn 90 4"),
            both);
  EXPECT_EQ(tidied(tour(), std::string{both} + "Total time: 3 s\n"), both);
}

TEST(Ipc, UnwrapsATopTask) {
  EXPECT_EQ(
      tidied(tour(),
             "==>\n5 go a\n6 go b\nroot 0\n1 visit-both a b -> in-turn 5 6\n0 __top -> __top_method 1\n"),
      both);
}

TEST(Ipc, RunsTimedActionsOneAfterAnother) {
  const Model model = post_office();
  const std::string text = write_plan(model, post_plan(model), Format::ipc);
  EXPECT_THAT(text, testing::StartsWith("; unplanned Third"));
  const Plan plan = read(model, text);
  EXPECT_EQ(verdict(model, plan), "valid");
  EXPECT_TRUE(plan.actions.front().repair);
  EXPECT_THAT(write_plan(model, plan, Format::text), testing::StartsWith(R"(0.000: (Wash Van1) [1.000]
1.500: (Load Van1 Box-A) [2.500]
4.000: (Label Box-A) [0.000]
4.000: (Load Van1 Box-B) [10.000]
14.000: (Label Box-B) [0.000]
)"));
}

TEST(Ipc, RootsFollowTheProblemsOrderOfRequests) {
  const Model model = post_office();
  Plan plan = post_plan(model);
  std::swap(plan.requests.front(), plan.requests.back());
  EXPECT_THAT(write_plan(model, plan, Format::ipc), testing::HasSubstr("\nroot 5 6\n"));
}

TEST(Ipc, SaysWhyAModelNeedsTimes) {
  const auto reading = [](std::string_view duration, std::string_view sync, std::string_view due,
                          std::string_view init) {
    const std::string domain = fmt::format(R"(
      (define (domain d)
        (:types request {{?due_date - object ?demand - object}} - object)
        (:predicates (day)) (:functions (level)) (:task t :parameters ())
        (:method m :parameters () :task (t) :subtasks (and (x (act)) (y (act))) :sync-constraints (and {}))
        (:durative-action act :parameters () :duration (= ?duration {}) :effect (at end (increase (level) 1)))))",
                                           sync, duration);
    const std::string problem = fmt::format(R"(
      (define (problem p) (:domain d) (:objects r - request)
        (:object-instances r {{due_date = {}, demand = [t]}}) (:htn :requests (and (r))) (:init (= (level) 1) {})))",
                                            due, init);
    return outcome(read_model(domain, problem), "==>\n0 act\n1 act\nroot 2\n2 t -> m 0 1");
  };
  EXPECT_EQ(reading("5", "", "10", ""), "read");
  EXPECT_THAT(reading("5", "", "9", ""), MatchesRegex("syntax: .*no times, but request 'r' is late.*"));
  EXPECT_THAT(reading("(level)", "", "10", ""), MatchesRegex("syntax: .*'act' depends on the state.*"));
  EXPECT_THAT(reading("5", "(x meets y)", "10", ""), MatchesRegex("syntax: .*method 'm' has sync.*"));
  EXPECT_THAT(reading("5", "", "10", "(at 3 (day))"), MatchesRegex("syntax: .*has timed facts.*"));
}

TEST(Ipc, SyntaxErrorsHaveALocation) {
  const Model model = tour();
  EXPECT_EQ(outcome(model, "==>\n0 go a\n<=="),
            "syntax: plan:3:1: error: expected a line that starts with 'root'");
  EXPECT_EQ(outcome(model, "==>\n0\n"), "syntax: plan:2:2: error: expected the name of an action");
  EXPECT_THAT(outcome(model, "==>\n-1 go a"), MatchesRegex("syntax: plan:2:1: .*expected an id.*'-1'"));
  EXPECT_THAT(outcome(model, "==>\nroot 99999999999999999999"),
              MatchesRegex("syntax: plan:2:6: .*expected an id.*"));
  EXPECT_THAT(outcome(model, "==>\nroot 0\n0 visit-both a b"),
              MatchesRegex("syntax: .*expected a decomposition.*"));
  EXPECT_THAT(outcome(model, "==>\n0 visit-both a b -> in-turn"), MatchesRegex("syntax: .*'root' before.*"));
  EXPECT_EQ(outcome(model, "==>\n0 go a\n0 go b\nroot 0"),
            "syntax: plan:3:1: error: the id 0 is defined twice");
}

TEST(Ipc, NamesAndIdsThatLeadNowhereAreAMismatch) {
  const Model model = tour();
  EXPECT_EQ(outcome(model, "==>\nroot 0\n0 visit-both a b -> by-air"),
            "mismatch: plan:3:21: error: unknown method 'by-air'");
  EXPECT_THAT(outcome(model, "==>\nroot 0\n0 go a -> in-turn"), MatchesRegex("mismatch: .*is an action.*"));
  EXPECT_THAT(outcome(model, "==>\nroot 3"), MatchesRegex("mismatch: .*no action or task has the id 3"));
  EXPECT_THAT(outcome(model, "==>\nroot"),
              MatchesRegex("mismatch: .*asks for 1 root task, but the plan has 0"));
}

TEST(Ipc, CyclesAreInvalid) {
  const Model model = tour();
  EXPECT_THAT(outcome(model, "==>\nroot 0\n0 visit-both a b -> in-turn 1\n1 visit-both a b -> in-turn 0"),
              MatchesRegex("mismatch: .*below itself"));
  EXPECT_THAT(verdict(model, read(model,
                                  "==>\n0 go a\n1 go b\nroot 2\n2 visit-both a b -> in-turn 0 1\n"
                                  "3 visit-both b a -> in-turn 3")),
              testing::HasSubstr("(Visit-Both b a) is in the tree of no request"));
}

}  // namespace
}  // namespace weft::test
