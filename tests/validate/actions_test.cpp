// The rules that a plan without a task tree must keep.

#include <fmt/core.h>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view domain = R"(
(define (domain kitchen)
  (:types dish - object
          oven {?capacity - number} - discrete_reusable_resource
          cook - discrete_reusable_resource)
  (:predicates (mixed ?d - dish) (baked ?d - dish) (lit) (open))
  (:functions (bake-time ?d - dish) (gas))
  (:task nothing :parameters ())
  (:method m_nothing :parameters () :task (nothing) :subtasks ())
  (:durative-action mix :parameters (?c - cook ?d - dish)
    :duration (and (>= ?duration 2) (<= ?duration 4))
    :effect (at end (mixed ?d)))
  (:durative-action bake :parameters (?o - oven ?d - dish)
    :duration (= ?duration (bake-time ?d))
    :condition (and (at start (mixed ?d)) (over all (lit)) (at end (open)))
    :effect (at end (baked ?d)))
  (:durative-action burn :parameters ()
    :duration (<= ?duration (gas))
    :effect (and (at start (lit)) (at end (not (lit))) (at end (decrease (gas) ?duration))))
  (:action douse :parameters () :effect (not (lit)))
  (:action light :parameters () :effect (lit))
  (:action taste :parameters (?c - cook))
  (:action chat :parameters (?a ?b - cook)))
)";

Model kitchen(std::string_view init = "", std::string_view goal = "()") {
  return read_model(domain, fmt::format(R"(
    (define (problem dinner) (:domain kitchen)
      (:objects pie tart bun cake - dish stove - oven ann bo - cook)
      (:object-instances stove {{capacity = 2}})
      (:htn :subtasks (nothing))
      (:init (open) (mixed tart) (mixed bun) (mixed cake) (= (gas) 30)
             (= (bake-time pie) 10) (= (bake-time tart) 10) (= (bake-time bun) 3.3333) {})
      (:goal {})))",
                                        init, goal));
}

constexpr std::string_view dinner = R"(
  0 mix ann pie +3
  3 bake stove pie +10
  3 burn +10
)";

TEST(Actions, AcceptsAValidPlan) {
  EXPECT_THAT(check(kitchen("", "(baked pie)"), dinner), is_valid());
  EXPECT_THAT(check(kitchen(), ""), is_valid());
}

TEST(Actions, ArgumentsFitTheParameters) {
  EXPECT_THAT(check(kitchen(), "0 mix stove pie +3"),
              breaks(Rule::arguments, "in (mix stove pie) at 0, stove is not of type cook"));
  EXPECT_THAT(check(kitchen(), "0 mix ann +3"), breaks(Rule::arguments, "takes 2"));
}

TEST(Actions, IdsMustNameSomething) {
  const Model model = kitchen();
  const auto verdict_after = [&](const auto& damage) {
    Plan plan = outline(model, dinner);
    damage(plan);
    return validate(model, {}, plan);
  };
  const VerdictMatcher is_refused = breaks(Rule::form, "names nothing");
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.actions.front().action = {}; }), is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.actions.front().args.front() = ObjectId{99}; }),
              is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.actions.front().after = {StepId{3}}; }), is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.tasks.add({}); }), is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) {
                plan.requests.push_back({RequestId{0}, {PlannedTaskId{0}}});
              }),
              is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.unplanned.push_back({RequestId{1}}); }), is_refused);
  EXPECT_THAT(verdict_after([](Plan& plan) { plan.constraints.push_back({.to = {StepId{3}}}); }), is_refused);
}

TEST(Actions, ComeInStartOrder) {
  const Model model = kitchen();
  Plan plan = outline(model, dinner);
  std::swap(plan.actions.front(), plan.actions.back());
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::form, "listed after an action that starts later"));
}

TEST(Actions, StayWithinTheLimitsOfTime) {
  EXPECT_THAT(check(kitchen(), "-0.001 mix ann pie +3"), breaks(Rule::start, "before time 0"));
  EXPECT_THAT(check(kitchen(), "999999999998 mix ann pie +3"), breaks(Rule::start, "limit of time"));
}

TEST(Actions, DurationKeepsItsBounds) {
  const Model model = kitchen();
  EXPECT_THAT(check(model, "0 mix ann pie +2 \n 2 mix ann tart +4"), is_valid());
  EXPECT_THAT(check(model, "0 mix ann pie +1.999"), breaks(Rule::duration, "must last at least 2"));
  EXPECT_THAT(check(model, "0 mix ann pie +4.001"), breaks(Rule::duration, "must last at most 4"));
  EXPECT_THAT(check(model, "0 bake stove tart +9"), breaks(Rule::duration, "lasts 9, but must last 10"));
  EXPECT_THAT(check(model, "1 light +1"), breaks(Rule::duration, "takes no time"));
  EXPECT_THAT(check(model, "1 burn +-1"), breaks(Rule::duration, "negative"));
}

TEST(Actions, DurationBoundsAreRoundedAndReadBeforeTheStart) {
  const Model model = kitchen("(lit)");
  EXPECT_THAT(check(model, "0 bake stove bun +3.333"), is_valid());
  EXPECT_THAT(check(model, "0 bake stove bun +3.334"), breaks(Rule::duration, "must last 3.333"));
  EXPECT_THAT(check(model, "0 burn +20 \n 20 burn +10"), is_valid());
  EXPECT_THAT(check(model, "0 burn +20 \n 20 burn +11"), breaks(Rule::duration, "at most 10"));
}

TEST(Actions, AMissingDurationIsNamed) {
  EXPECT_THAT(check(kitchen(), "0 bake stove cake +1"),
              breaks(Rule::duration, "(bake-time cake) has no value"));
}

TEST(Actions, AStartSeesWhatEndsAtItsTimeButNotLater) {
  const auto fault = check(kitchen(), edited(dinner, "pie +3", "pie +3.001"));
  ASSERT_THAT(fault,
              breaks(Rule::at_start,
                     "(bake stove pie) at 3 needs (mixed pie) as it starts, but (mixed pie) is false"));
  EXPECT_EQ(fault->step, StepId{1});
}

TEST(Actions, OverAllCoversTheOpenInterval) {
  const Model model = kitchen();
  EXPECT_THAT(check(model, edited(dinner, "3 burn", "3.001 burn")),
              breaks(Rule::over_all, "(lit) is false at 3"));
  EXPECT_THAT(check(model, edited(dinner, "burn +10", "burn +9.999")),
              breaks(Rule::over_all, "needs (lit) until 13, but (lit) is false at 12.999"));
}

TEST(Actions, OverAllSeesOnlyTheLastStateOfAnInstant) {
  const Model model = kitchen("(lit)");
  EXPECT_THAT(check(model, "0 bake stove tart +10 \n 4 douse \n 4 light"), is_valid());
  EXPECT_THAT(check(model, "0 bake stove tart +10 \n 4 douse \n 4 light \n 6 douse"),
              breaks(Rule::over_all, "at 6"));
}

TEST(Actions, TimedFactsComeBetweenEndsAndStarts) {
  EXPECT_THAT(check(kitchen("(at 13 (not (open)))"), dinner), is_valid());
  EXPECT_THAT(check(kitchen("(at 12.999 (not (open)))"), dinner), breaks(Rule::at_end, "as it ends at 13"));
  EXPECT_THAT(check(kitchen("(lit) (at 5 (mixed pie))"), "5 bake stove pie +10"), is_valid());
  EXPECT_THAT(check(kitchen("(at 7 (not (lit)))"), dinner), breaks(Rule::over_all, "at 7"));
}

TEST(Actions, AResourceHoldsOneActionAtATime) {
  EXPECT_THAT(check(kitchen(), "0 mix ann pie +3 \n 0 mix bo tart +3 \n 3 mix ann bun +3"), is_valid());
  EXPECT_THAT(
      check(kitchen(), "0 mix ann pie +3 \n 2 mix ann tart +3"),
      breaks(Rule::capacity, "needs ann, whose capacity is 1, but it is held by (mix ann pie) at 0 until 3"));
}

TEST(Actions, AResourceHoldsAsManyAsItsCapacity) {
  constexpr std::string_view two = "0 bake stove tart +10 \n 1 bake stove tart +10 \n";
  EXPECT_THAT(check(kitchen("(lit)"), fmt::format("{} 10 bake stove tart +10", two)), is_valid());
  EXPECT_THAT(check(kitchen("(lit)"), fmt::format("{} 9 bake stove tart +10", two)),
              breaks(Rule::capacity, "capacity is 2"));
}

TEST(Actions, OneOfNoLengthFitsBetweenOthersButNotInside) {
  EXPECT_THAT(check(kitchen(), "0 mix ann pie +3 \n 3 taste ann \n 3 mix ann tart +3"), is_valid());
  EXPECT_THAT(check(kitchen(), "0 mix ann pie +3 \n 1 taste ann"),
              breaks(Rule::capacity, "(taste ann) at 1"));
}

TEST(Actions, AResourceNamedTwiceIsHeldOnce) {
  EXPECT_THAT(check(kitchen(), "0 chat ann ann \n 0 taste ann"), is_valid());
}

TEST(Actions, TheGoalHoldsAfterTheLastTimedFact) {
  EXPECT_THAT(check(kitchen("", "(baked tart)"), dinner), breaks(Rule::goal, "(baked tart) is false"));
  EXPECT_THAT(check(kitchen("(at 99 (not (open)))", "(open)"), dinner),
              breaks(Rule::goal, "(open) is false"));
}

TEST(Actions, TheGoalIsWaivedWithAnUnplannedRequest) {
  EXPECT_THAT(check(kitchen("", "(baked tart)"), "unplanned htn"), is_valid());
}

TEST(Actions, AfterAndLatestStartAgreeWithTheTimes) {
  const Model model = kitchen();
  Plan plan = outline(model, dinner);
  plan.actions[StepId{1}].after = {StepId{0}};
  plan.actions[StepId{1}].latest_start = Time::units(3);
  EXPECT_THAT(validate(model, {}, plan), is_valid());
  plan.actions[StepId{2}].after = {StepId{1}};
  EXPECT_THAT(validate(model, {}, plan),
              breaks(Rule::constraint, "(burn) at 3 waits for (bake stove pie) at 3"));
  plan.actions[StepId{1}].latest_start = Time::units(2);
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::constraint, "after its latest start, 2"));
}

TEST(Actions, ConstraintsAgreeWithTheTimes) {
  const Model model = kitchen();
  Plan plan = outline(model, dinner);
  plan.constraints = {{.to = {StepId{1}, Endpoint::end}, .min = Time::units(13), .max = Time::units(13)}};
  EXPECT_THAT(validate(model, {}, plan), is_valid());
  plan.constraints = {{.to = {StepId{1}, Endpoint::end}, .max = Time::units(12)}};
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::constraint, "from time 0 to the end of (bake"));
  plan.constraints = {{.from = {StepId{0}, Endpoint::end}, .to = {StepId{1}}, .min = Time::ticks(1)}};
  EXPECT_THAT(validate(model, {}, plan), breaks(Rule::constraint, "is 0, but"));
}

}  // namespace
}  // namespace weft::test
