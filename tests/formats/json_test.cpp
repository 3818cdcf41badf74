#include <random>

#include <fmt/core.h>

#include "formats/fixture.hpp"

namespace weft::test {
namespace {

using formats::Format;
using formats::write_plan;
using testing::HasSubstr;
using testing::MatchesRegex;

std::string with_actions(std::string_view actions, std::string_view more = "") {
  return fmt::format("{{\"version\": 1, \"actions\": [\n{}]{}}}", actions, more);
}

constexpr std::string_view go_a = R"({"id": 0, "name": "go", "args": ["a"], "start": 0})";

TEST(Json, WritesOneRecordALine) {
  const Model model = post_office();
  const std::string text = write_plan(model, post_plan(model), Format::json);
  EXPECT_THAT(text, testing::StartsWith("{\n\"version\": 1,\n\"makespan\": 14.001,\n\"actions\": [\n"));
  for (const std::string_view record : {
           (R"({"id": 1, "name": "Load", "args": ["Van1", "Box-A"], "start": 1.5, "duration": 2.5, )"
            R"("latest_start": null, "request": "First", "repair": false, "after": [0]},)"),
           R"({"from": null, "to": [1, "start"], "min": 1.5, "max": null},)",
           R"({"from": [2, "start"], "to": [0, "end"], "min": null, "max": -0.25})",
           R"({"id": "First", "release": 1.5, "due": 50, "start": 1.5, "finish": 4, "roots": [5]},)",
           R"({"id": 6, "name": "Carry", "args": ["Box-B"], "method": "By-Van", "children": [3, 4]})",
           R"({"id": "Third", "proved": true, "cause": "no van is \"free\": all are out"})",
       }) {
    EXPECT_THAT(text, HasSubstr(fmt::format("\n  {}\n", record)));
  }
}

TEST(Json, RoundTripsAWholePlan) {
  const Model model = post_office();
  const Plan plan = post_plan(model);
  ASSERT_EQ(verdict(model, plan), "valid");
  for (const Plan& original : {plan, Plan{}, Plan{.actions = plan.actions, .has_tree = false}}) {
    expect_same(read(model, write_plan(model, original, Format::json)), original);
  }
}

TEST(Json, TimesAreExactUpToTheLimit) {
  const Model model = post_office();
  std::mt19937_64 random{7};
  std::uniform_int_distribution<std::int64_t> ticks(0, Time::limit().count());
  Plan plan;
  for (int i = 0; i < 10'000; ++i) {
    plan.constraints.push_back({.min = Time::ticks(-ticks(random)), .max = Time::ticks(ticks(random))});
  }
  expect_same(read(model, write_plan(model, plan, Format::json)), plan);
}

TEST(Json, ReadsAnyIdsAnyOrderAndUnknownFields) {
  const Model model = tour();
  const Plan plan = read(model, R"({
    "tasks": [{"children": [18446744073709551615, 4], "id": 0, "method": "in-turn", "name": "VISIT-BOTH",
               "args": ["a", "b"], "note": {"by": [["x"], {"id": 1}]}}],
    "actions": [{"id": 4, "name": "go", "args": ["b"], "start": 2, "after": [18446744073709551615]},
                {"id": 18446744073709551615, "name": "go", "args": ["a"], "start": 1e0}],
    "extra": [{"id": "x"}, 3], "requests": [{"id": "htn", "roots": [0]}], "version": 1})");
  EXPECT_EQ(verdict(model, plan), "valid");
  EXPECT_EQ(plan.actions.back().after, std::vector{StepId{0}});
}

TEST(Json, SyntaxErrorsHaveALocation) {
  const Model model = tour();
  EXPECT_THAT(outcome(model, "{\n\"version\": 1,,\n}"),
              MatchesRegex("syntax: plan:2:14: error: this is not JSON.*"));
  EXPECT_THAT(outcome(model, R"({"version": 1)"), HasSubstr("unexpected end of input"));
  EXPECT_EQ(outcome(model, " [1]"), "syntax: plan:1:2: error: a JSON plan is an object");
  EXPECT_EQ(outcome(model, with_actions(R"({"id": 0, "name": 5})")),
            R"(syntax: plan:2:11: error: "name" must be a string)");
  EXPECT_EQ(outcome(model, with_actions(R"( {"id": 0, "name": "go", "args": ["a"]})")),
            R"(syntax: plan:2:2: error: this object needs a value for "start")");
}

TEST(Json, TheVersionIsCheckedFirst) {
  EXPECT_THAT(outcome(tour(), R"({"version": 2, "actions": [{"other": 1}]})"), HasSubstr("has version 2"));
  EXPECT_THAT(outcome(tour(), R"({"actions": []})"), HasSubstr(R"(needs a value for "version")"));
}

TEST(Json, FieldsOfTheWrongShapeAreRefused) {
  const Model model = tour();
  for (const std::string& text : {
           with_actions("7"),
           with_actions("[]"),
           with_actions("", R"(, "tasks": {})"),
           with_actions(R"({"id": -1})"),
           with_actions(R"({"id": 0.5})"),
           with_actions(R"({"id": 18446744073709551616})"),
           with_actions(R"({"id": 0, "name": "go", "args": "a"})"),
           with_actions(R"({"id": 0, "name": "go", "args": [["a"]]})"),
           with_actions(R"({"id": 0, "name": "go", "args": ["a"], "start": []})"),
           with_actions(go_a, R"(, "constraints": [{"to": [0, "middle"]}])"),
       }) {
    EXPECT_THAT(outcome(model, text), MatchesRegex("syntax: .* must be .*")) << text;
  }
}

TEST(Json, RepeatsAreRefused) {
  const Model model = tour();
  EXPECT_THAT(outcome(model, with_actions(R"({"id": 0, "id": 1})")), HasSubstr("'id' is given twice"));
  EXPECT_THAT(outcome(model, with_actions("", R"(, "actions": [])")), HasSubstr("'actions' is given twice"));
  EXPECT_EQ(outcome(model, with_actions(fmt::format("{0},\n{0}", go_a))),
            "syntax: plan:3:2: error: the id 0 is defined twice");
}

TEST(Json, HugeNumbersAndDeepNestingAreRefused) {
  const Model model = tour();
  EXPECT_THAT(outcome(model, with_actions("", R"(, "constraints": [{"min": 1e13}])")),
              HasSubstr("limit of time"));
  EXPECT_THAT(outcome(model, with_actions("", R"(, "makespan": 1e999)")), HasSubstr("out of range"));
  EXPECT_THAT(outcome(model, R"({"x": )" + std::string(1'000'000, '[')), HasSubstr("nested deeper than 256"));
}

TEST(Json, NamesAndIdsThatLeadNowhereAreAMismatch) {
  const Model model = tour();
  constexpr std::string_view fly = R"({"id": 0, "name": "fly", "start": 0})";
  EXPECT_EQ(outcome(model, with_actions(fly)), "mismatch: plan:2:11: error: unknown action 'fly'");
  EXPECT_THAT(outcome(model, with_actions(fly, ",")), testing::StartsWith("syntax"));
  EXPECT_THAT(outcome(model, with_actions("", R"(, "unplanned": [{"id": "nobody"}])")),
              MatchesRegex("mismatch: .*unknown request 'nobody'"));
  EXPECT_THAT(outcome(model, with_actions(go_a, R"(, "requests": [{"id": "htn", "roots": [9]}])")),
              MatchesRegex("mismatch: .*no action or task has the id 9"));
  EXPECT_THAT(outcome(model, with_actions(go_a, R"(, "constraints": [{"to": [1, "end"]}],
                "tasks": [{"id": 1, "name": "visit-both", "args": ["a", "b"], "method": "in-turn"}])")),
              MatchesRegex("mismatch: .*names a task, not an action"));
}

}  // namespace
}  // namespace weft::test
