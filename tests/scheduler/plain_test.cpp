// HDDL 1.0: models without time.

#include <fmt/core.h>

#include "harness.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Model plain_model(std::string_view body, std::string_view htn, std::string_view rest = "") {
  return read_model(fmt::format(R"(
    (define (domain d) (:types truck boat - vehicle  boat - floating  place)
      (:constants home a b c - place)
      (:predicates (p) (q) (at ?v - vehicle ?l - place) (road ?a ?b - place) (seen ?x - object))
      (:functions (count))
      (:action set_p :effect (p))
      (:action set_q :precondition (p) :effect (q))
      (:action need_q :precondition (q))
      (:action look :parameters (?x - object) :effect (seen ?x))
      (:action drive :parameters (?v - vehicle ?a ?b - place) :precondition (and (at ?v ?a) (road ?a ?b))
        :effect (and (not (at ?v ?a)) (at ?v ?b)))
      (:task top) {}))",
                                body),
                    fmt::format(R"(
    (define (problem x) (:domain d) (:objects t - truck  s - boat) (:htn {}) {}))",
                                htn, rest));
}

Planned plain(std::string_view body, std::string_view rest = "") {
  return Planned(plain_model(body, ":subtasks (top)", rest));
}

auto impossible(const std::string& cause) {
  return ElementsAre(testing::AllOf(testing::StartsWith("htn is impossible"), HasSubstr(cause)));
}

constexpr std::string_view travel = R"(
  (:task go :parameters (?v - vehicle ?to - place))
  (:method via :parameters (?v - vehicle ?to ?last - place) :task (go ?v ?to)
    :ordered-subtasks (and (go ?v ?last) (drive ?v ?last ?to)))
  (:method there :parameters (?v - vehicle ?to - place) :task (go ?v ?to) :precondition (at ?v ?to)))";

TEST(Plain, NothingToDoIsAnEmptyPlan) {
  const Planned planned = plain("(:method m :task (top) :subtasks ())");
  EXPECT_THAT(planned.lines(), IsEmpty());
  EXPECT_THAT(planned.refusals(), IsEmpty());
}

TEST(Plain, EachActionWaitsForTheOneBefore) {
  const Planned planned = plain("(:method m :task (top) :subtasks (and (need_q) (set_q) (set_p)))");
  EXPECT_THAT(planned.lines(), ElementsAre("0 set_p", "0 set_q", "0 need_q"));
  EXPECT_THAT(planned.action("need_q").after, ElementsAre(StepId{1}));
}

TEST(Plain, NoActionComesFromOutsideTheHierarchy) {
  EXPECT_THAT(plain("(:method m :task (top) :subtasks (set_q))").refusals(), impossible("needs (p)"));
}

TEST(Plain, LeftRecursionOverACyclicMap) {
  const Planned planned(
      plain_model(travel, ":subtasks (go t c)",
                  "(:init (at t home) (road home a) (road a b) (road b a) (road b c) (road c b))"));
  EXPECT_THAT(planned.lines(), ElementsAre("0 drive t home a", "0 drive t a b", "0 drive t b c"));
}

TEST(Plain, RecursionThatLeadsNowhereIsRefuted) {
  const Planned planned(plain_model(travel, ":ordered-subtasks (and (go t c) (drive t c b))",
                                    "(:init (at t home) (road b c) (road c b))"));
  EXPECT_THAT(planned.refusals(), impossible("which can never apply"));
}

TEST(Plain, ARepeatedStateEndsALoop) {
  EXPECT_THAT(plain(R"(
    (:action flip :effect (and (when (p) (not (p))) (when (not (p)) (p))))
    (:method again :task (top) :ordered-subtasks (and (flip) (top)))
    (:method stop :task (top) :precondition (and (p) (not (p)))))")
                  .refusals(),
              impossible(""));
}

TEST(Plain, ATaskMayRepeatItselfInOneState) {
  const Planned planned = plain(R"(
    (:action tick :effect (increase (count) 1))
    (:method more :task (top) :ordered-subtasks (and (top) (tick)))
    (:method none :task (top)))",
                                "(:init (= (count) 0)) (:goal (= (count) 5))");
  EXPECT_EQ(planned.plan().actions.size(), 5);
}

TEST(Plain, UnorderedTasksInterleave) {
  const Planned planned = plain(R"(
    (:task outer) (:task inner)
    (:method m :task (top) :subtasks (and (outer) (inner)))
    (:method o :task (outer) :ordered-subtasks (and (set_p) (need_q)))
    (:method i :task (inner) :ordered-subtasks (and (set_q) (look a))))");
  EXPECT_EQ(planned.plan().actions.size(), 4);
}

TEST(Plain, TheGoalDecidesAParameterOfTheInitialNetwork) {
  const Planned planned(plain_model("", ":parameters (?x - place) :subtasks (look ?x)", "(:goal (seen b))"));
  EXPECT_THAT(planned.lines(), ElementsAre("0 look b"));
}

TEST(Plain, AGoalThatNoTaskCanReachIsNamed) {
  const Planned planned(plain_model("", ":subtasks (look a)", "(:goal (and (seen a) (seen b)))"));
  EXPECT_THAT(planned.refusals(), impossible("the goal (seen b)"));
}

TEST(Plain, AGoalMayBeUndoneOnTheWay) {
  const Planned planned(plain_model(travel, ":ordered-subtasks (and (go t a) (go t home))",
                                    "(:init (at t home) (road home a) (road a home)) (:goal (at t home))"));
  EXPECT_THAT(planned.lines(), ElementsAre("0 drive t home a", "0 drive t a home"));
}

TEST(Plain, ConditionsChooseABinding) {
  for (const auto& [condition, object] : std::initializer_list<std::pair<const char*, const char*>>{
           {"(sortof ?x - floating)", "s"},
           {"(and (sortof ?x - vehicle) (not (sortof ?x - truck)))", "s"},
           {"(= ?x home)", "home"},
           {"(or (road ?x ?x) (at ?x b))", "t"},
           {"(exists (?y - place) (and (road ?y ?x) (road ?x ?y)))", "a"},
           {"(forall (?y - place) (imply (road a ?y) (road ?y ?x)))", "a"},
           {"(and (road ?x c) (forall (?v - (either truck boat)) (not (at ?v ?x))))", "home"},
       }) {
    const Planned planned = plain(
        fmt::format("(:method m :parameters (?x - object) :task (top) :precondition {} :subtasks (look ?x))",
                    condition),
        "(:init (at t b) (road a b) (road b a) (road b c) (road home c))");
    EXPECT_THAT(planned.lines(), ElementsAre(std::string{"0 look "} + object)) << condition;
  }
}

TEST(Plain, EffectsReadTheStateBeforeAndAdditionsWin) {
  EXPECT_THAT(plain(R"(
    (:action sweep :effect (and (not (p)) (p) (forall (?l - place) (when (road home ?l) (seen ?l)))))
    (:method m :task (top) :subtasks (sweep)))",
                    "(:init (road home b)) (:goal (and (p) (seen b) (not (seen a))))")
                  .lines(),
              ElementsAre("0 sweep"));
}

TEST(Plain, AMethodsClaimIsChecked) {
  EXPECT_THAT(plain(R"(
    (:method idle :task (top) :effect (p) :subtasks (look a))
    (:method work :task (top) :effect (p) :subtasks (set_p)))")
                  .lines(),
              ElementsAre("0 set_p"));
}

TEST(Plain, AMissingValueIsNamed) {
  EXPECT_THAT(plain("(:action tick :effect (increase (count) 1)) (:method m :task (top) :subtasks (tick))")
                  .refusals(),
              impossible("no value is given for (count)"));
}

TEST(Plain, ALaterRequestStartsFromTheStateThatEarlierOnesLeave) {
  Planned planned = plain("(:method m :task (top) :subtasks (set_p))");
  EXPECT_EQ(planned.submit("next", {"set_q"}, 5, 9), std::nullopt);
  EXPECT_THAT(planned.lines(), ElementsAre("0 set_p", "5 set_q"));
  EXPECT_TRUE(planned.submit("late", {"need_q"}, 0, 4));
}

constexpr std::string_view endless = R"(
  (:action tick :effect (increase (count) 1))
  (:method more :task (top) :ordered-subtasks (and (tick) (top)))
  (:method done :task (top) :precondition (< (count) 0)))";

TEST(Plain, AnEndlessSearchStopsAtItsMemoryLimit) {
  const Planned planned(plain_model(endless, ":subtasks (top)", "(:init (= (count) 0))"),
                        {.memory_bytes = std::size_t{8} << 20U});
  EXPECT_THAT(planned.refusals(),
              ElementsAre(HasSubstr("is unplanned: the search reached its memory limit of 8 MiB")));
}

TEST(Plain, AnEndlessSearchStopsAtItsTimeLimit) {
  const Planned planned(plain_model(endless, ":subtasks (top)", "(:init (= (count) 0))"),
                        {.stop = {Stop::Clock::now()}});
  EXPECT_THAT(planned.refusals(), ElementsAre(HasSubstr("is unplanned: the search reached its time limit")));
}

TEST(Plain, AnEarlyMistakeIsUndoneWithoutTryingAllThatFollows) {
  // Each of 40 switches is set once. The last task might mend any of them, for all that the watch can tell.
  std::string objects;
  std::string tasks;
  std::string goal;
  for (int index = 0; index < 40; ++index) {
    objects += fmt::format(" s{}", index);
    tasks += fmt::format(" (set s{})", index);
    goal += fmt::format(" (up s{})", index);
  }
  const Planned planned(R"(
    (define (domain d) (:predicates (up ?s) (down ?s) (powered))
      (:task set :parameters (?s)) (:task mend)
      (:method low :parameters (?s) :task (set ?s) :subtasks (lower ?s))
      (:method high :parameters (?s) :task (set ?s) :subtasks (raise ?s))
      (:method skip :task (mend))
      (:method any :parameters (?s) :task (mend) :precondition (powered) :subtasks (raise ?s))
      (:action lower :parameters (?s) :effect (down ?s))
      (:action raise :parameters (?s) :effect (up ?s))))",
                        fmt::format("(define (problem p) (:domain d) (:objects {}) (:htn :ordered-subtasks "
                                    "(and {} (mend))) (:goal (and {})))",
                                    objects, tasks, goal));
  EXPECT_EQ(planned.plan().actions.size(), 40);
}

}  // namespace
}  // namespace weft::test
