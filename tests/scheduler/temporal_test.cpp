// HDDL 2.1: durative actions, timed facts and numbers.

#include <fmt/core.h>

#include "harness.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Planned temporal(std::string_view actions, std::string_view network, std::string_view init = "") {
  return {fmt::format("(define (domain d) (:predicates (p) (q)) (:functions (level) (length)) {})", actions),
          fmt::format("(define (problem x) (:domain d) (:htn {}) (:init {}))", network, init)};
}

TEST(Temporal, ActionsThatDoNotInterfereOverlap) {
  EXPECT_THAT(temporal(R"(
    (:durative-action a :duration (= ?duration 4) :condition (over all (p)))
    (:durative-action b :duration (= ?duration (* 2 (length))) :condition (at start (p))))",
                       ":subtasks (and (a) (b))", "(p) (= (length) 1.25)")
                  .lines(),
              ElementsAre("0 a", "0 b"));
}

TEST(Temporal, WhatEndsIsVisibleToWhatStarts) {
  EXPECT_THAT(temporal(R"(
    (:durative-action a :duration (= ?duration 4) :effect (at end (p)))
    (:durative-action b :duration (= ?duration 1) :condition (at start (p))))",
                       ":subtasks (and (b) (a))")
                  .lines(),
              ElementsAre("0 a", "4 b"));
}

constexpr std::string_view cellar = R"(
  (:durative-action burn :duration (= ?duration 5) :effect (and (at start (p)) (at end (not (p)))))
  (:durative-action mend :duration (= ?duration (length)) :condition (and (at start (q)) (over all (p)))
    :effect (and (at start (not (q))) (at end (q)))))";

TEST(Temporal, AFuseIsMendedWhileTheMatchBurns) {
  EXPECT_THAT(temporal(cellar, ":subtasks (and (mend) (mend) (burn))", "(q) (= (length) 2.5)").lines(),
              ElementsAre("0 burn", "0 mend", "2.5 mend"));
}

TEST(Temporal, AMatchThatIsTooShortIsNoPlan) {
  EXPECT_THAT(temporal(cellar, ":subtasks (and (mend) (burn))", "(q) (= (length) 6)").refusals(),
              ElementsAre(HasSubstr("no decomposition works")));
}

TEST(Temporal, AnActionInsideAnotherMeetsItsEndCondition) {
  EXPECT_THAT(temporal(R"(
    (:durative-action hold :duration (= ?duration 3) :condition (at end (q)) :effect (at start (p)))
    (:durative-action weld :duration (= ?duration 1) :condition (at start (p)) :effect (at end (q))))",
                       ":subtasks (and (weld) (hold))")
                  .lines(),
              ElementsAre("0 hold", "0 weld"));
}

TEST(Temporal, ABoundedDurationStretchesAroundWhatNeedsIt) {
  const Planned planned = temporal(R"(
    (:durative-action light :duration (and (>= ?duration 1) (<= ?duration 9))
      :effect (and (at start (p)) (at end (not (p)))))
    (:durative-action read :duration (= ?duration 7) :condition (over all (p))))",
                                   ":subtasks (and (light) (read))");
  EXPECT_EQ(planned.end("light"), 7);
}

Planned matches_and_fuses(std::string_view burning, int matches, int fuses) {
  std::string objects;
  std::string tasks;
  for (int match = 0; match < matches; ++match) {
    objects += fmt::format(" m{} - match", match);
  }
  for (int fuse = 0; fuse < fuses; ++fuse) {
    objects += fmt::format(" f{} - fuse", fuse);
    tasks += fmt::format(" (fix f{})", fuse);
  }
  return {fmt::format(R"(
    (define (domain d) (:types match fuse) (:predicates (busy) (used ?m - match) (lit ?m - match))
      (:task fix :parameters (?f - fuse))
      (:method new :parameters (?f - fuse ?m - match) :task (fix ?f) :subtasks (and (strike ?m) (mend ?f ?m)))
      (:method old :parameters (?f - fuse ?m - match) :task (fix ?f) :subtasks (mend ?f ?m))
      (:durative-action strike :parameters (?m - match) :duration {} :condition (at start (not (used ?m)))
        :effect (and (at start (used ?m)) (at start (lit ?m)) (at end (not (lit ?m)))))
      (:durative-action mend :parameters (?f - fuse ?m - match) :duration 2
        :condition (and (at start (not (busy))) (over all (lit ?m)))
        :effect (and (at start (busy)) (at end (not (busy)))))))",
                      burning),
          fmt::format("(define (problem p) (:domain d) (:objects {}) (:htn :subtasks (and {})))", objects,
                      tasks)};
}

TEST(Temporal, EachMatchServesAsManyFusesAsItCan) {
  EXPECT_EQ(matches_and_fuses("4", 5, 10).makespan(), 20);
  EXPECT_EQ(matches_and_fuses("(<= ?duration 100)", 1, 3).makespan(), 6);
  EXPECT_EQ(matches_and_fuses("(<= ?duration 7)", 3, 9).makespan(), 18);
}

TEST(Temporal, AnEndThatReadsIsNotOvertakenByAnEqualWrite) {
  const Planned planned = temporal(R"(
    (:durative-action a :duration (<= ?duration 9) :condition (at end (not (q))) :effect (at end (q)))
    (:durative-action b :duration 12 :condition (over all (not (q))) :effect (at end (q))))",
                                   ":subtasks (and (a) (b))", "(at 17 (not (q)))");
  EXPECT_GE(planned.end("b"), 12);
}

TEST(Temporal, AnActionRunsUntilATimedFactMeetsItsEndCondition) {
  const Planned planned = temporal(
      "(:durative-action a :duration (<= ?duration 9) :condition (and (at start (not (p))) (at end (p))))",
      ":subtasks (a)", "(at 4 (p))");
  EXPECT_EQ(planned.end("a"), 4.001);
}

TEST(Temporal, AnActionTakesItsLongestIfItsEffectIsNeededInFull) {
  const Planned planned = temporal(R"(
    (:durative-action fill :duration (and (>= ?duration 1) (<= ?duration 5))
      :effect (at end (increase (level) (* 2 ?duration))))
    (:durative-action draw :duration 1 :condition (at start (>= (level) 10))))",
                                   ":ordered-subtasks (and (fill) (draw))", "(= (level) 0)");
  EXPECT_EQ(planned.start("draw"), 5);
}

TEST(Temporal, JobsWithWindowsFillAMachineWithoutAGap) {
  std::string objects;
  std::string tasks;
  std::string init;
  for (int job = 0; job < 12; ++job) {
    const int turn = job * 5 % 12;
    objects += fmt::format(" j{}", job);
    tasks += fmt::format(" (work j{})", job);
    init += fmt::format(" (at {} (open j{})) (at {} (not (open j{})))", 3 * turn, job, 3 * turn + 4, job);
  }
  const Planned planned(
      R"(
    (define (domain d) (:predicates (open ?j) (busy))
      (:durative-action work :parameters (?j) :duration 3
        :condition (and (at start (not (busy))) (over all (open ?j)))
        :effect (and (at start (busy)) (at end (not (busy)))))))",
      fmt::format("(define (problem p) (:domain d) (:objects {}) (:htn :subtasks (and {})) (:init {}))",
                  objects, tasks, init));
  EXPECT_EQ(planned.makespan(), 36);
  EXPECT_EQ(planned.plan().requests.front().roots.size(), 12);
}

TEST(Temporal, EndsThatInterfereAreOrderedWithoutAnEpsilon) {
  EXPECT_THAT(temporal(R"(
    (:durative-action spoil :duration (= ?duration 3) :effect (at end (not (p))))
    (:durative-action use :duration (= ?duration 3) :condition (at end (p))))",
                       ":subtasks (and (a (spoil)) (b (use))) :sync-constraints (a equals b)", "(p)")
                  .lines(),
              ElementsAre("0 use", "0 spoil"));
}

TEST(Temporal, AnActionCannotBeServedByOneThatItMeets) {
  EXPECT_THAT(temporal(R"(
    (:durative-action x :duration (= ?duration 3) :condition (at start (p)) :effect (at end (not (p))))
    (:durative-action y :duration (= ?duration 3) :condition (at end (p)) :effect (at start (p))))",
                       ":subtasks (and (a (x)) (b (y))) :sync-constraints (a meets b)")
                  .refusals(),
              testing::SizeIs(1));
}

TEST(Temporal, StartsThatEachMustComeFirstAreNoPlan) {
  EXPECT_THAT(temporal(R"(
    (:durative-action x :duration (= ?duration 3) :condition (at start (p)) :effect (at start (not (q))))
    (:durative-action y :duration (= ?duration 3) :condition (at start (q)) :effect (at start (not (p)))))",
                       ":subtasks (and (x) (y))", "(p) (q)")
                  .refusals(),
              testing::SizeIs(1));
}

constexpr std::string_view observe =
    "(:durative-action see :duration (= ?duration 4) :condition (over all (p)))";

TEST(Temporal, TheFirstWindowThatIsLongEnoughIsUsed) {
  EXPECT_THAT(temporal(observe, ":subtasks (see)",
                       "(at 1 (p)) (at 3 (not (p))) (at 10 (p)) (at 14 (not (p))) (at 30 (p))")
                  .lines(),
              ElementsAre("10 see"));
}

TEST(Temporal, AWindowThatIsTooShortIsNoPlan) {
  EXPECT_THAT(temporal(observe, ":subtasks (see)", "(at 10 (p)) (at 13.999 (not (p)))").refusals(),
              ElementsAre(HasSubstr("htn is impossible")));
}

TEST(Temporal, ALevelIsRefilledBeforeItRunsOut) {
  EXPECT_THAT(temporal(R"(
    (:durative-action draw :duration (= ?duration 1) :condition (at start (>= (level) 6))
      :effect (at start (decrease (level) 6)))
    (:durative-action fill :duration (= ?duration 4) :effect (at end (increase (level) ?duration))))",
                       ":subtasks (and (draw) (draw) (fill))", "(= (level) 8)")
                  .lines(),
              testing::UnorderedElementsAre("0 draw", "0 fill", "4 draw"));
}

TEST(Temporal, AValueThatEveryPlanNeedsIsNamed) {
  EXPECT_THAT(
      temporal(cellar, ":subtasks (and (mend) (mend) (mend) (burn) (burn) (burn))", "(q)").refusals(),
      ElementsAre(testing::AllOf(HasSubstr("impossible"), HasSubstr("no value is given for (length)"))));
}

TEST(Temporal, LeftRecursionFindsAShortRoute) {
  const Planned planned(R"(
    (define (domain d) (:predicates (at ?l) (road ?a ?b))
      (:task go :parameters (?to))
      (:method via :parameters (?to ?last) :task (go ?to) :ordered-subtasks (and (go ?last) (drive ?last ?to)))
      (:method there :parameters (?to) :task (go ?to) :precondition (at ?to))
      (:durative-action drive :parameters (?a ?b) :duration (= ?duration 1)
        :condition (and (at start (at ?a)) (at start (road ?a ?b)))
        :effect (and (at start (not (at ?a))) (at end (at ?b))))))",
                        R"(
    (define (problem p) (:domain d) (:objects a b c d) (:htn :subtasks (go d))
      (:init (at a) (road a b) (road b a) (road b c) (road c b) (road c d) (road b d) (road d b))))");
  EXPECT_THAT(planned.lines(), ElementsAre("0 drive a b", "1 drive b d"));
}

}  // namespace
}  // namespace weft::test
