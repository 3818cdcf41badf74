#include "formats/fixture.hpp"

namespace weft::test {
namespace {

using formats::Format;
using formats::write_plan;

constexpr std::string_view monday = R"(0.000: (Wash Van1) [1.000]
1.500: (Load Van1 Box-A) [2.500]
4.000: (Label Box-A) [0.000]
4.000: (Load Van1 Box-B) [10.000]
14.001: (Label Box-B) [0.000]
; makespan 14.001
; unplanned Third (impossible): no van is "free": all are out
)";

std::string tidied_text(const Model& model, std::string_view text) {
  return write_plan(model, read(model, text), Format::text);
}

TEST(Text, WritesActionsThenTheMakespanAndRefusals) {
  const Model model = post_office();
  EXPECT_EQ(write_plan(model, post_plan(model), Format::text), monday);
}

TEST(Text, ReadsWhatItWritesWithoutATree) {
  const Model model = post_office();
  EXPECT_EQ(tidied_text(model, monday), monday);
  EXPECT_FALSE(read(model, monday).has_tree);
  EXPECT_EQ(verdict(model, read(model, monday)), "valid");
}

TEST(Text, ACauseStaysOnItsCommentLine) {
  const Model model = post_office();
  const Plan plan{.unplanned = {{RequestId{0}, false, "late\n0: (Wash Van1) [1]\r==>"}}};
  EXPECT_EQ(write_plan(model, plan, Format::text),
            "; makespan 0.000\n; unplanned First: late 0: (Wash Van1) [1] ==>\n");
}

TEST(Text, ReadsWhatOtherPlannersPrint) {
  EXPECT_EQ(tidied_text(post_office(),
                        ";;;; Solution Found\r\n; unplanned work: none\r\n\r\n"
                        "  4 :( LABEL\tbox-b )  ; ==>\r\n"
                        "4.0: (label box-a)\r\n"
                        "1.5e0: (load van1 BOX-A)  [ 2.5004 ]"),
            "1.500: (Load Van1 Box-A) [2.500]\n4.000: (Label Box-B) [0.000]\n4.000: (Label Box-A) [0.000]\n"
            "; makespan 4.000\n");
}

TEST(Text, AnActionWithoutAStartFollowsTheLineBefore) {
  EXPECT_EQ(tidied_text(post_office(), "(wash van1) [1]\n(label box-a)"),
            "0.000: (Wash Van1) [1.000]\n1.000: (Label Box-A) [0.000]\n; makespan 1.000\n");
}

TEST(Text, AnEmptyFileIsAnEmptyPlan) {
  EXPECT_EQ(tidied_text(tour(), ""), "; makespan 0.000\n");
}

TEST(Text, SyntaxErrorsHaveALocation) {
  const Model model = tour();
  EXPECT_EQ(outcome(model, "0: (go a)\n1 (go b)"),
            "syntax: plan:2:3: error: expected ':' after the start time");
  EXPECT_EQ(outcome(model, "0: go a"), "syntax: plan:1:4: error: expected '(' before the action");
  EXPECT_EQ(outcome(model, "0: (go a [1]"), "syntax: plan:1:10: error: expected ')' after the arguments");
  EXPECT_EQ(outcome(model, "0: ()"), "syntax: plan:1:5: error: expected the name of an action");
  EXPECT_EQ(outcome(model, "0: (go a) [1x]"), "syntax: plan:1:12: error: expected a duration");
  EXPECT_EQ(outcome(model, "0: (go a) [1] 2"), "syntax: plan:1:15: error: expected the end of the line");
  EXPECT_THAT(outcome(model, "Plan found!"),
              testing::StartsWith("syntax: plan:1:1: error: expected an action"));
}

TEST(Text, HugeNumbersAreRefused) {
  for (const char* line : {"1e13: (go a)", "1e999: (go a)", "nan: (go a)", "0: (go a) [inf]"}) {
    EXPECT_THAT(outcome(tour(), line), testing::MatchesRegex("syntax: .*this number is .*")) << line;
  }
}

TEST(Text, NamesThatTheModelLacksAreAMismatch) {
  const Model model = tour();
  EXPECT_EQ(outcome(model, "0: (fly a)"), "mismatch: plan:1:5: error: unknown action 'fly'");
  EXPECT_EQ(outcome(model, "0: (go z)"), "mismatch: plan:1:8: error: unknown object 'z'");
  EXPECT_EQ(outcome(model, "0: (go a b)"), "mismatch: plan:1:5: error: 'Go' takes 1 argument, not 2");
  EXPECT_THAT(outcome(model, "0: (visit-both a b)"), testing::MatchesRegex("mismatch: .*compound task.*"));
}

}  // namespace
}  // namespace weft::test
