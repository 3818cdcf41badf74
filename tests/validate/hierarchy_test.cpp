// The task tree, in models without time.

#include <fmt/core.h>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view hierarchy_domain = R"(
(define (domain lamps)
  (:types lamp ghost - object  led - lamp)
  (:constants a b c - lamp  d - led)
  (:predicates (lit ?l - lamp) (wired ?x ?y - lamp))
  (:task see :parameters (?l - lamp))
  (:task job :parameters (?l - lamp))
  (:task wrap :parameters ())
  (:method m_see :parameters (?l - lamp) :task (see ?l) :precondition (lit ?l) :subtasks ())
  (:method m_see_anyway :parameters (?l - lamp) :task (see ?l) :subtasks ())
  (:method m_blink :parameters (?l - lamp) :task (job ?l)
    :precondition (not (lit ?l)) :ordered-subtasks (and (on ?l) (off ?l)))
  {}
  (:action on :parameters (?l - lamp) :effect (lit ?l))
  (:action off :parameters (?l - lamp) :effect (not (lit ?l))))
)";

Model lamps(std::string_view network, std::string_view methods = "", std::string_view init = "") {
  return read_model(fmt::format(fmt::runtime(hierarchy_domain), methods),
                    fmt::format("(define (problem p) (:domain lamps) (:htn {}) (:init {}))", network, init));
}

/// A model that asks for (job a), with the method m of this body.
Model job(std::string_view parameters, std::string_view body, std::string_view init = "") {
  return lamps(":subtasks (job a)",
               fmt::format("(:method m :parameters (?l - lamp {}) :task (job ?l) {})", parameters, body),
               init);
}

constexpr std::string_view blink = R"(
  request htn
    task m_blink a
      1 on a
      2 off a
)";

TEST(Hierarchy, AcceptsAValidPlan) {
  EXPECT_THAT(check(lamps(":subtasks (job a)"), blink), is_valid());
  EXPECT_THAT(validate(lamps(":subtasks ()"), {}, Plan{}), is_valid());
}

TEST(Hierarchy, EachActionIsInTheTreeOnce) {
  const Model model = lamps(":subtasks (job a)");
  EXPECT_THAT(check(model, std::string{blink} + "3 on b"),
              breaks(Rule::tree, "(on b) at step 3 is in the tree of no request"));
  Plan plan = outline(model, blink);
  plan.tasks.front().children.back() = StepId{0};
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::tree, "(on a) at step 1 is in the task tree twice"));
}

TEST(Hierarchy, TasksFormATree) {
  const Model model = lamps(":subtasks (job a)");
  EXPECT_THAT(check(model, std::string{blink} + "task m_see b"),
              breaks(Rule::tree, "(see b) is in the tree of no"));
  Plan plan = outline(model, blink);
  plan.tasks.front().children.emplace_back(PlannedTaskId{0});
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::tree, "below itself"));
}

TEST(Hierarchy, RepairsNeedResources) {
  EXPECT_THAT(check(lamps(":subtasks (job a)"), std::string{blink} + "repair 0 on b"),
              breaks(Rule::repair, "declares no resources"));
}

TEST(Hierarchy, RootsMatchTheRequest) {
  EXPECT_THAT(
      check(lamps(":subtasks (job b)"), blink),
      breaks(Rule::decomposition, "request htn has the subtask (job b), but the plan gives it (job a)"));
  EXPECT_THAT(check(lamps(":subtasks (and (job a) (job a))"), blink),
              breaks(Rule::decomposition, "has 2 subtasks, but the plan gives it 1"));
}

TEST(Hierarchy, AMethodBelongsToItsTask) {
  const Model model = lamps(":subtasks (job a)");
  Plan plan = outline(model, blink);
  plan.tasks.front().method = model.find_method("m_see");
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::decomposition, "m_see, which is a method for see"));
}

TEST(Hierarchy, ChildrenMatchUnderOneBinding) {
  const Model model = job("?x - lamp", ":subtasks (and (on ?x) (off ?x))");
  const std::string plan = "request htn\n task m a\n  1 on b\n  2 off b";
  EXPECT_THAT(check(model, plan), is_valid());
  EXPECT_THAT(check(model, edited(plan, "off b", "off c")),
              breaks(Rule::decomposition, "has the subtask (off b), but the plan gives it (off c)"));
}

TEST(Hierarchy, ParametersKeepTheirTypes) {
  const Model model = job("?x - led", ":subtasks (on ?x)");
  EXPECT_THAT(check(model, "request htn\n task m a\n  1 on d"), is_valid());
  EXPECT_THAT(check(model, "request htn\n task m a\n  1 on b"), breaks(Rule::decomposition, "(on ?x - led)"));
  EXPECT_THAT(
      check(lamps(":subtasks (job a)", "(:method m :parameters (?x - led) :task (job ?x) :subtasks ())"),
            "request htn\n task m a"),
      breaks(Rule::decomposition, "applies only to (job ?x - led)"));
  EXPECT_THAT(check(job("?g - ghost", ":subtasks ()"), "request htn\n task m a"),
              breaks(Rule::precondition, "an object of type ghost for ?g"));
}

TEST(Hierarchy, TheRequestsOwnParametersAndConstraintsCount) {
  const Model model =
      lamps(":parameters (?x ?y - lamp) :subtasks (and (on ?x) (on ?y)) :constraints (not (= ?x ?y))");
  EXPECT_THAT(check(model, "request htn\n 1 on a\n 2 on b"), is_valid());
  EXPECT_THAT(check(model, "request htn\n 1 on a\n 2 on a"), breaks(Rule::precondition, "(not (= a a))"));
}

TEST(Hierarchy, OrderingsHoldByPosition) {
  EXPECT_THAT(check(lamps(":subtasks (job a)"), edited(blink, "1 on", "3 on")),
              breaks(Rule::ordering, "orders (on a) before (off a), but (off a) at step 1 starts before"));
}

TEST(Hierarchy, OnlyUnorderedTasksInterleave) {
  constexpr std::string_view plan = R"(
    request htn
      task m_blink a
        1 on a
        3 off a
      task m_blink b
        2 on b
        4 off b)";
  EXPECT_THAT(check(lamps(":subtasks (and (job a) (job b))"), plan), is_valid());
  EXPECT_THAT(check(lamps(":ordered-subtasks (and (job a) (job b))"), plan),
              breaks(Rule::ordering, "(on b) at step 2 starts before (off a) at step 3 has ended"));
}

TEST(Hierarchy, OrderingsPassThroughTasksWithoutActions) {
  EXPECT_THAT(check(lamps(":ordered-subtasks (and (on a) (see c) (see c) (on b))"),
                    "request htn\n 2 on a\n task m_see_anyway c\n task m_see_anyway c\n 1 on b"),
              breaks(Rule::ordering, "orders (on a) before (on b)"));
}

TEST(Hierarchy, APreconditionHoldsJustBeforeTheFirstAction) {
  const Model model = lamps(":subtasks (and (job a) (on a))");
  EXPECT_THAT(check(model, std::string{blink} + "    1.5 on a"), is_valid());
  EXPECT_THAT(
      check(model, std::string{blink} + "    0 on a"),
      breaks(Rule::precondition, "method m_blink of (job a) needs (not (lit a)) before (on a) at step 2"));
}

TEST(Hierarchy, FreeParametersAreSearchedFor) {
  constexpr std::string_view body =
      ":precondition (and (wired ?l ?x) (wired ?x ?y) (lit ?y) (= ?z ?y) (not (= ?z ?l))) :subtasks (off ?l)";
  constexpr std::string_view plan = "request htn\n task m a\n  1 off a";
  const std::string wires = "(wired a b) (wired a c) (wired b a) (wired c d) (lit a)";
  EXPECT_THAT(check(job("?x ?y ?z - lamp", body, wires + "(lit d)"), plan), is_valid());
  EXPECT_THAT(check(job("?x ?y ?z - lamp", body, wires), plan),
              breaks(Rule::precondition, "no choice of ?x, ?y and ?z fits"));
  EXPECT_THAT(check(job("?x - led ?y ?z - lamp", body, wires + "(lit d)"), plan),
              breaks(Rule::precondition, "no choice of"));
}

TEST(Hierarchy, AClaimHoldsRightAfterTheLastAction) {
  const Model model =
      lamps(":subtasks (and (job a) (on b) (off b))",
            "(:method m :parameters (?l - lamp) :task (job ?l) :effect (lit b) :subtasks (on ?l))");
  constexpr std::string_view plan = "request htn\n task m a\n  2 on a\n 1 on b\n 4 off b";
  EXPECT_THAT(check(model, plan), is_valid());
  EXPECT_THAT(check(model, edited(plan, "1 on b", "3 on b")),
              breaks(Rule::claim, "claims (lit b) after (on a) at step 1, but (lit b) is false"));
}

TEST(Hierarchy, ConditionsAndClaimsShareOneBinding) {
  constexpr std::string_view body = ":precondition (lit ?x) :effect (not (lit ?x)) :subtasks (off ?l)";
  constexpr std::string_view plan = "request htn\n task m a\n  1 off a";
  EXPECT_THAT(check(job("?x - lamp", body, "(lit b) (lit a)"), plan), is_valid());
  EXPECT_THAT(check(job("?x - lamp", body, "(lit b)"), plan), breaks(Rule::claim, "no choice of ?x"));
}

TEST(Matching, ChildrenMayBeListedInAnyOrder) {
  const Model model = lamps(":subtasks (job a)");
  EXPECT_THAT(check(model, "request htn\n task m_blink a\n  2 off a\n  1 on a"), is_valid());
  EXPECT_THAT(check(model, "request htn\n task m_blink a\n  1 off a\n  2 on a"),
              breaks(Rule::ordering, "orders"));
}

TEST(Matching, OrderingsAndConditionsChooseAmongEqualTasks) {
  constexpr std::string_view plan = "request htn\n task m a\n  2 on b\n  1 on c";
  EXPECT_THAT(check(job("?x ?y - lamp", ":ordered-subtasks (and (on ?x) (on ?y))"), plan), is_valid());
  constexpr std::string_view body = ":precondition (wired ?x ?y) :subtasks (and (on ?x) (on ?y))";
  EXPECT_THAT(check(job("?x ?y - lamp", body, "(wired c b)"), plan), is_valid());
  EXPECT_THAT(check(job("?x ?y - lamp", body), plan), breaks(Rule::precondition, "(wired b c) is false"));
}

TEST(Matching, TheStateChoosesAmongTasksWithoutActions) {
  const Model model = lamps(":ordered-subtasks (and (see a) (on a) (see a))");
  EXPECT_THAT(check(model, "request htn\n task m_see a\n 1 on a\n task m_see_anyway a"), is_valid());
  EXPECT_THAT(check(model, "request htn\n task m_see a\n 1 on a\n task m_see a"),
              breaks(Rule::precondition, "has no actions and needs (lit a) at the outset"));
}

/// Lamp a is lit in the state after step 1 only, and lamp b in that after step 3 only.
constexpr std::string_view two_blinks = R"(
  request htn
    task m_blink a
      1 on a
      2 off a
    task m_blink b
      3 on b
      4 off b
)";

Model around_blinks(std::string_view methods, std::string_view ordering = "()") {
  return lamps(fmt::format(":subtasks (and (ta (job a)) (tb (job b)) (tw (wrap))) :ordering {}", ordering),
               methods);
}

std::string wrap_method(std::string_view body) {
  return fmt::format("(:method m :parameters (?x ?y - lamp) :task (wrap) {})", body);
}

std::string blinks_with(std::string_view children) {
  return fmt::format("{}    task m\n{}", two_blinks, children);
}

TEST(Matching, TheMatchingThatIsOverSoonestIsFound) {
  // As listed, the inner task waits for lamp b, and leaves no state for the last subtask.
  const Model model = around_blinks(wrap_method(":ordered-subtasks (and (job c) (see a))") + R"(
    (:method m_inner :parameters (?x ?y ?l - lamp) :task (job ?l)
      :precondition (lit ?x) :subtasks (and (see ?x) (see ?y))))");
  EXPECT_THAT(check(model, blinks_with(R"(
      task m_inner c
        task m_see_anyway b
        task m_see_anyway a
      task m_see a)")),
              is_valid());
}

TEST(EmptyTasks, TakePlaceInAnyStateOfTheirWindow) {
  const std::string method = wrap_method(":precondition (lit a) :subtasks ()");
  EXPECT_THAT(check(around_blinks(method), blinks_with("")), is_valid());
  EXPECT_THAT(check(around_blinks(method, "(< tw tb)"), blinks_with("")), is_valid());
  EXPECT_THAT(check(around_blinks(method, "(< tw ta)"), blinks_with("")),
              breaks(Rule::precondition, "at the outset"));
  EXPECT_THAT(
      check(around_blinks(method, "(< ta tw)"), blinks_with("")),
      breaks(Rule::precondition, "from the state after (off a) at step 2 to that after (off b) at step 4"));
}

TEST(EmptyTasks, NeedAllTheirConditionsAndClaimsInOneState) {
  EXPECT_THAT(
      check(around_blinks(wrap_method(":precondition (and (lit a) (lit b)) :subtasks ()")), blinks_with("")),
      breaks(Rule::precondition, "has no actions"));
  EXPECT_THAT(check(around_blinks(wrap_method(":precondition (lit a) :effect (lit b) :subtasks ()")),
                    blinks_with("")),
              breaks(Rule::claim, "claims (lit b)"));
  EXPECT_THAT(check(around_blinks(wrap_method(":precondition (and (lit ?x) (not (= ?x a))) :subtasks ()")),
                    blinks_with("")),
              is_valid());
}

TEST(EmptyTasks, KeepTheirOrder) {
  const std::string plan = blinks_with("      task m_see a\n      task m_see b");
  EXPECT_THAT(check(around_blinks(wrap_method(":ordered-subtasks (and (see a) (see b))")), plan), is_valid());
  EXPECT_THAT(check(around_blinks(wrap_method(":ordered-subtasks (and (see b) (see a))")), plan),
              breaks(Rule::precondition, "(see a) has no actions and needs (lit a)"));
}

TEST(EmptyTasks, FollowTheirParentsConditions) {
  EXPECT_THAT(check(around_blinks(wrap_method(":precondition (lit a) :subtasks (see ?x)")),
                    blinks_with("      task m_see b")),
              is_valid());
  EXPECT_THAT(check(around_blinks(wrap_method(":precondition (lit b) :subtasks (see ?x)")),
                    blinks_with("      task m_see a")),
              breaks(Rule::precondition, "(see a)"));
}

TEST(EmptyTasks, MayPrecedeTheFirstActionOfTheirParent) {
  constexpr std::string_view subtasks = ":ordered-subtasks (and (see a) (on c))";
  const std::string plan = blinks_with("      task m_see a\n      3.5 on c");
  EXPECT_THAT(check(around_blinks(wrap_method(subtasks)), plan), is_valid());
  EXPECT_THAT(check(around_blinks(wrap_method(fmt::format(":precondition (lit b) {}", subtasks))), plan),
              breaks(Rule::precondition, "(see a)"));
  EXPECT_THAT(check(around_blinks(wrap_method(subtasks)), edited(plan, "3.5 on c", "0 on c")),
              breaks(Rule::precondition, "(see a)"));
}

TEST(EmptyTasks, InheritTheWindowsOfTheirAncestors) {
  const std::string method = wrap_method(":subtasks (and (see b) (on c))");
  const std::string plan = blinks_with("      task m_see b\n      0 on c");
  EXPECT_THAT(check(around_blinks(method), plan), is_valid());
  EXPECT_THAT(check(around_blinks(method, "(< tw tb)"), plan), breaks(Rule::precondition, "(see b)"));
}

}  // namespace
}  // namespace weft::test
