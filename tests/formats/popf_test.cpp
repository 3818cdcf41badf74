#include <fmt/format.h>

#include <weft/core/random.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "fixture.hpp"
#include "support/models.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A plan as the popf format has it.
struct Parted {
  std::vector<std::string> actions;  ///< "0.001 name 2"
  std::vector<std::string> warnings;
  std::string verdict;
};

Parted part(const Model& model, const Plan& plan) {
  Parted parted;
  const auto warn = [&](const std::string& warning) { parted.warnings.push_back(warning); };
  const std::string text = formats::write_plan(model, plan, formats::Format::popf, {.warn = warn});
  for (const std::string& warning : parted.warnings) {
    EXPECT_THAT(text, HasSubstr("\n; warning: " + warning + "\n"));
  }
  const Plan printed = read(model, text);
  for (const PlannedAction& action : printed.actions) {
    parted.actions.push_back(fmt::format("{} {} {}", action.start.brief(),
                                         model.domain().actions[action.action].name,
                                         action.duration.brief()));
  }
  parted.verdict = verdict(model, printed);
  return parted;
}

Model over_p_and_q(std::string_view actions, std::string_view sections) {
  return read_model(fmt::format("(define (domain d) (:predicates (p) (q)) {})", actions),
                    fmt::format("(define (problem x) (:domain d) {})", sections));
}

Parted part(std::string_view actions, std::string_view sections) {
  Scheduler scheduler(over_p_and_q(actions, sections));
  scheduler.plan_all();
  EXPECT_THAT(scheduler.plan().unplanned, IsEmpty());
  return part(scheduler.model(), scheduler.plan());
}

/// The actions of a plan that is still valid, and drew no warning.
std::vector<std::string> parted_cleanly(std::string_view actions, std::string_view sections) {
  const Parted parted = part(actions, sections);
  EXPECT_THAT(parted.warnings, IsEmpty());
  EXPECT_EQ(parted.verdict, "valid");
  return parted.actions;
}

constexpr std::string_view idlers = R"(
  (:action a :duration 2) (:action b :duration 2) (:action c :duration 4)
  (:task both) (:method m :task (both) :ordered-subtasks (and (a) (b))))";

constexpr std::string_view match_and_fuse = R"(
  (:durative-action burn :duration (= ?duration 4) :effect (and (at start (p)) (at end (not (p)))))
  (:durative-action glow :duration (and (>= ?duration 1) (<= ?duration 9))
    :effect (and (at start (p)) (at end (not (p)))))
  (:durative-action watch :duration (= ?duration 4) :condition (over all (p)))
  (:durative-action mend :duration (= ?duration 2) :condition (and (at start (q)) (over all (p)))
    :effect (and (at start (not (q))) (at end (q)))))";

constexpr std::string_view in_a_window = R"(
  (:durative-action pass :duration (= ?duration 2) :condition (and (at start (p)) (at end (p))))
  (:durative-action stay :duration (= ?duration 2) :condition (over all (p))))";

TEST(Popf, HasTheLinesThatPlanReadersLookFor) {
  const Model model = over_p_and_q(idlers, "(:htn :subtasks (both))");
  Scheduler scheduler(model);
  scheduler.plan_all();
  EXPECT_EQ(
      formats::write_plan(model, scheduler.plan(), formats::Format::popf, {std::chrono::milliseconds{1234}}),
      ";;;; Solution Found\n; Time 1.23\n0.000: (a) [2.000]\n2.001: (b) [2.000]\n; makespan 4.001\n");
}

TEST(Popf, NoCommentLooksLikeAnAction) {
  const Model model = post_office();
  Plan plan = post_plan(model);
  plan.unplanned.front().cause = "(lift a) [3] failed";
  const std::string text = formats::write_plan(model, plan, formats::Format::popf);
  EXPECT_EQ(read(model, text).unplanned.at(0).cause, "(lift a) {3} failed");
}

TEST(Popf, PopfsOwnLogIsSkipped) {
  const Model model = over_p_and_q(idlers, "(:htn :subtasks (a))");
  const std::string log =
      "Constructing lookup tables: [10%]\nb (1.000 | 2.000);;;; Solution Found\n; Time 0.00\n";
  EXPECT_EQ(verdict(model, read(model, log + "0.000: (a)  [2.000]\n")), "valid");
  EXPECT_THAT(outcome(model, log + "0.000: (a  [2.000]\n"), HasSubstr(":4:12: error: expected ')'"));
}

TEST(Popf, IndependentActionsStayTogether) {
  EXPECT_THAT(parted_cleanly(idlers, "(:htn :subtasks (and (a) (b)))"), ElementsAre("0 a 2", "0 b 2"));
}

TEST(Popf, ActionsWithoutTimeBecomeASequence) {
  EXPECT_THAT(parted_cleanly("(:action a) (:action b)", "(:htn :ordered-subtasks (and (b) (a) (b)))"),
              ElementsAre("0 b 0", "0.001 a 0", "0.002 b 0"));
}

TEST(Popf, MeetsIsPartedByExactlyOneStep) {
  // z delays y, which takes x along.
  EXPECT_THAT(parted_cleanly(idlers, R"((:htn :subtasks (and (x (a)) (y (b)) (z (both)))
                                           :ordering (< z y) :sync-constraints (x meets y)))"),
              ElementsAre("0 a 2", "2.001 a 2", "2.001 b 2", "4.002 b 2"));
}

TEST(Popf, AGapThatIsThereAlreadyIsKept) {
  EXPECT_THAT(
      parted_cleanly(idlers, "(:htn :subtasks (and (x (a)) (y (b))) :sync-constraints (x before {1 1} y))"),
      ElementsAre("0 a 2", "3 b 2"));
}

TEST(Popf, StartsAndEndsAreOnlyPartedWhereTheyInterfere) {
  constexpr std::string_view actions = R"(
    (:durative-action give :duration (= ?duration 3) :effect (and (at start (p)) (at end (not (q)))))
    (:durative-action take :duration (= ?duration 3) :condition (at start (p)))
    (:durative-action need :duration (= ?duration 3) :condition (at end (q)))
    (:durative-action idle :duration (= ?duration 3)))";
  const auto beside_give = [&](std::string_view other) {
    return parted_cleanly(
        actions,
        fmt::format("(:htn :subtasks (and (x (give)) (y ({}))) :sync-constraints (x starts y)) (:init (q))",
                    other));
  };
  EXPECT_THAT(parted_cleanly(actions, "(:htn :subtasks (and (take) (give)))"),
              ElementsAre("0 give 3", "0.001 take 3"));
  EXPECT_THAT(parted_cleanly(actions, "(:htn :subtasks (and (need) (give))) (:init (q))"),
              ElementsAre("0 need 3", "0.001 give 3"));
  EXPECT_THAT(beside_give("take"), ElementsAre("0 give 3", "0.001 take 3"));
  EXPECT_THAT(beside_give("idle"), ElementsAre("0 give 3", "0 idle 3"));
}

TEST(Popf, AnActionInsideAnotherKeepsClearOfItsEnds) {
  EXPECT_THAT(parted_cleanly(match_and_fuse, "(:htn :subtasks (and (mend) (burn))) (:init (q))"),
              ElementsAre("0 burn 4", "0.001 mend 2"));
  EXPECT_THAT(parted_cleanly(match_and_fuse, "(:htn :subtasks (and (watch) (glow)))"),
              ElementsAre("0 glow 4.002", "0.001 watch 4"));
}

TEST(Popf, AnExactFitNeedsNoRoomForAnInvariant) {
  EXPECT_THAT(parted_cleanly(match_and_fuse, "(:htn :subtasks (and (watch) (burn)))"),
              ElementsAre("0 burn 4", "0 watch 4"));
  EXPECT_THAT(parted_cleanly(in_a_window, "(:htn :subtasks (stay)) (:init (at 5 (p)) (at 7 (not (p))))"),
              ElementsAre("5 stay 2"));
}

TEST(Popf, ASeparationWithoutRoomIsLeftOutAndNamed) {
  const Parted parted = part(match_and_fuse, "(:htn :subtasks (and (mend) (mend) (burn))) (:init (q))");
  EXPECT_THAT(parted.actions, ElementsAre("0 burn 4", "0 mend 2", "2 mend 2"));
  EXPECT_THAT(parted.warnings,
              ElementsAre(HasSubstr("between the end of (mend) and the start of (mend) at 2,")));
  EXPECT_EQ(parted.verdict, "valid");
}

TEST(Popf, ActionsKeepClearOfTimedFacts) {
  EXPECT_THAT(parted_cleanly(in_a_window, "(:htn :ordered-subtasks (and (pass) (pass))) (:init (at 5 (p)))"),
              ElementsAre("5.001 pass 2", "7.002 pass 2"));
}

TEST(Popf, AWindowIsNeverOverrun) {
  const Parted parted =
      part(in_a_window, "(:htn :ordered-subtasks (and (pass) (pass))) (:init (p) (at 4 (not (p))))");
  EXPECT_THAT(parted.actions, ElementsAre("0 pass 2", "2 pass 2"));
  EXPECT_THAT(parted.warnings, testing::Contains(HasSubstr("the end of (pass) and a timed fact at 4,")));
  EXPECT_EQ(parted.verdict, "valid");
}

TEST(Popf, AReleaseNeedsNoDistanceAndADueDateGivesWay) {
  const Parted parted = part(idlers, R"(
    (:objects r - request) (:object-instances r {release_time = 1, due_date = 5, demand = [both]})
    (:htn :requests (r)))");
  EXPECT_THAT(parted.actions, ElementsAre("1 a 2", "3.001 b 2"));
  EXPECT_THAT(parted.warnings, ElementsAre("with the separations, request r ends at 5.001, but is due at 5"));
}

TEST(Popf, ASyncConstraintGivesWay) {
  const Parted parted =
      part(idlers, "(:htn :subtasks (and (x (c)) (y (both))) :sync-constraints (x equals y))");
  EXPECT_THAT(parted.actions, testing::Contains(HasSubstr("2.001 b")));
  EXPECT_THAT(parted.warnings, ElementsAre(HasSubstr("is 0.001 too late for its sync constraint")));
}

TEST(Popf, ContradictoryConstraintsAreAFault) {
  const Model model = post_office();
  Plan plan = post_plan(model);
  plan.constraints = {{{StepId{0}}, {StepId{0}, Endpoint::end}, Time::units(2), Time::units(1)}};
  EXPECT_THROW(formats::write_plan(model, plan, formats::Format::popf), Fault);
}

Model random_temporal_model(Random& random) {
  const auto literal = [&] {
    return std::array{"(p)", "(q)", "(p)", "(q)", "(not (p))", "(not (q))"}.at(random.below(6));
  };
  const auto maybe = [&](std::string_view when) {
    return random.below(3) == 0 ? fmt::format("({} {})", when, literal()) : "";
  };
  std::string actions;
  for (const char name : {'a', 'b', 'c', 'd'}) {
    actions += fmt::format("(:durative-action {} :duration (= ?duration {}) :condition (and ", name,
                           1 + random.below(3));
    for (const char* when : {"at start", "over all", "at end"}) {
      actions += maybe(when);
    }
    actions += ") :effect (and " + maybe("at start");
    actions += maybe("at end") + "))";
  }
  std::string facts = maybe("at 2");
  facts += maybe("at 4");
  const char* relation = std::array{"before", "meets", "starts", "finishes", "during"}.at(random.below(5));
  return over_p_and_q(
      actions,
      fmt::format("(:htn :subtasks (and (x (a)) (y (b)) (c) (d)) :sync-constraints (x {} y)) (:init (p) {})",
                  relation, facts));
}

TEST(Popf, RandomPlansStayValid) {
  Random random(1);
  int planned = 0;
  for (int round = 0; round < 300; ++round) {
    Scheduler scheduler(random_temporal_model(random));
    scheduler.plan_all({.stop = {Stop::Clock::now() + std::chrono::milliseconds{100}}});
    if (const Plan plan = scheduler.plan(); plan.unplanned.empty()) {
      ++planned;
      EXPECT_EQ(part(scheduler.model(), plan).verdict, "valid") << "round " << round;
    }
  }
  EXPECT_GT(planned, 30);
}

}  // namespace
}  // namespace weft::test
