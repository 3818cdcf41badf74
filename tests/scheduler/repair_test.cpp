#include "harness.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

constexpr std::string_view drill_domain = R"(
  (define (domain drilling)
    (:types bit place - object  plate {?at - place} - object  drill {?bit - bit} - discrete_reusable_resource)
    (:constants table - place)
    (:predicates (powered ?d - drill) (fused ?d - drill))
    (:task hole :parameters (?p - plate ?b - bit))
    (:method by_drill :parameters (?p - plate ?b - bit ?d - drill) :task (hole ?p ?b) :subtasks (bore ?d ?p ?b))
    (:action bore :parameters (?d - drill ?p - plate ?b - bit) :duration 5
      :precondition (and (= ?d.bit ?b) (powered ?d) (= ?p.at table)))
    (:action fit :parameters (?d - drill ?b - bit) :duration 2 :effect (= ?d.bit ?b))
    (:action switch_on :parameters (?d - drill) :duration 1 :precondition (fused ?d) :effect (powered ?d))
    (:action replace_fuse :parameters (?d - drill) :duration 9 :effect (fused ?d))
    (:action fetch :parameters (?d - drill ?p - plate) :duration 1 :effect (= ?p.at table))))";

constexpr std::string_view drill_problem = R"(
  (define (problem p) (:domain drilling)
    (:objects small large - bit  store - place  p {at = table} - plate  d {bit = small} - drill)
    (:htn :subtasks (hole p large)) (:init (fused d))))";

TEST(Repair, AnActionMendsEachFailedCondition) {
  EXPECT_THAT(Planned(drill_domain, drill_problem).lines(),
              testing::ElementsAre("0 fit d large", "2 switch_on d", "3 bore d p large"));
}

TEST(Repair, AResourceThatNeedsNoneIsPreferred) {
  const std::string problem = edited(edited(drill_problem, "- drill", "e {bit = large} - drill"), "(fused d)",
                                     "(fused d) (powered e)");
  EXPECT_THAT(Planned(drill_domain, problem).lines(), testing::ElementsAre("0 bore e p large"));
}

TEST(Repair, ItIsOneLevelDeep) {
  EXPECT_THAT(Planned(drill_domain, edited(drill_problem, "(fused d)", "")).refusals(),
              testing::ElementsAre(testing::HasSubstr("needs (powered d)")));
}

TEST(Repair, ItNeverMovesAnItemThatARequestNames) {
  EXPECT_THAT(Planned(drill_domain, edited(drill_problem, "at = table", "at = store")).refusals(),
              testing::ElementsAre(testing::HasSubstr("needs (= p.at table)")));
}

TEST(Repair, ADomainWithoutResourcesHasNone) {
  const Planned planned(edited(drill_domain, "discrete_reusable_resource", "object"), drill_problem);
  EXPECT_THAT(planned.refusals(), testing::ElementsAre(testing::StartsWith("htn is impossible")));
}

TEST(Repair, ItMayRunAroundTheActionThatNeedsIt) {
  const Planned planned(R"(
    (define (domain d) (:types tool - discrete_reusable_resource) (:constants saw lamp - tool) (:predicates (lit))
      (:action cut :parameters (?t - tool) :duration 3 :precondition (over all (lit)))
      (:action shine :parameters (?t - tool) :duration 5 :effect (and (at start (lit)) (at end (not (lit)))))))",
                        "(define (problem p) (:domain d) (:htn :subtasks (cut saw)))");
  EXPECT_THAT(planned.lines(), testing::ElementsAre("0 shine lamp", "0 cut saw"));
}

TEST(Choices, ARecursiveMethodMakesARelay) {
  const std::string domain = edited(rail_cell_domain(), "(:action pick_up", R"(
    (:method relay :parameters (?t - tray ?place ?midway - station) :task (deliver ?t ?place)
      :ordered-subtasks (and (deliver ?t ?midway) (deliver ?t ?place)))
    (:action pick_up)");
  const Planned planned(RailCell{4, line(4), {0, 3}, {{0, 3}}}.model(domain));
  EXPECT_LT(planned.end("put_down a0"), planned.start("pick_up a1"));
}

TEST(Choices, TheQuickerMethodWins) {
  const Planned planned(R"(
    (define (domain d) (:types van - discrete_reusable_resource) (:predicates (licensed))
      (:task go :parameters (?v - van))
      (:method by_air :parameters (?v - van) :task (go ?v) :precondition (licensed) :subtasks (fly ?v))
      (:method by_lane :parameters (?v - van) :task (go ?v) :subtasks (crawl ?v))
      (:method by_road :parameters (?v - van) :task (go ?v) :subtasks (drive ?v))
      (:action fly :parameters (?v - van) :duration 1)
      (:action crawl :parameters (?v - van) :duration 9)
      (:action drive :parameters (?v - van) :duration 4)))",
                        "(define (problem p) (:domain d) (:objects v - van) (:htn :subtasks (go v)))");
  EXPECT_THAT(planned.lines(), testing::ElementsAre("0 drive v"));
}

}  // namespace
}  // namespace weft::test
