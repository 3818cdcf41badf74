#include <fmt/core.h>

#include "harness.hpp"

namespace weft::test {
namespace {

/// Two unordered actions on resources of their own, under one relation.
Planned related(std::string_view relation, int a_lasts, int b_lasts) {
  return {fmt::format(R"(
    (define (domain d) (:types tool - discrete_reusable_resource) (:constants x y - tool)
      (:task both)
      (:method m :task (both) :subtasks (and (a (act_a x)) (b (act_b y))) :sync-constraints (a {} b))
      (:action act_a :parameters (?t - tool) :duration {})
      (:action act_b :parameters (?t - tool) :duration {})))",
                      relation, a_lasts, b_lasts),
          "(define (problem p) (:domain d) (:htn :subtasks (both)))"};
}

struct Relation {
  const char* text;
  int a_lasts;
  int b_lasts;
  int a_starts;
  int b_starts;
};

TEST(Sync, EachRelationGivesItsEarliestTimes) {
  for (const Relation& relation : std::initializer_list<Relation>{
           {"before", 4, 10, 0, 4},
           {"before {3 +inf}", 4, 10, 0, 7},
           {"after", 4, 10, 10, 0},
           {"meets", 4, 10, 0, 4},
           {"contiguous", 4, 10, 0, 4},
           {"met-by", 4, 10, 10, 0},
           {"overlaps", 10, 4, 0, 6},
           {"overlaps {1 +inf}", 4, 10, 0, 1},
           {"overlapped-by", 4, 10, 6, 0},
           {"starts", 4, 10, 0, 0},
           {"started-by", 10, 4, 0, 0},
           {"during {2 +inf}", 4, 10, 2, 0},
           {"during {0 +inf} {0 1}", 4, 10, 5, 0},
           {"contains {3 3}", 10, 4, 0, 3},
           {"finishes", 4, 10, 6, 0},
           {"finished-by", 10, 4, 0, 6},
           {"equals", 4, 4, 0, 0},
       }) {
    const Planned planned = related(relation.text, relation.a_lasts, relation.b_lasts);
    EXPECT_EQ(planned.start("act_a"), relation.a_starts) << relation.text;
    EXPECT_EQ(planned.start("act_b"), relation.b_starts) << relation.text;
  }
}

TEST(Sync, ARelationThatTheDurationsRuleOutIsProvedImpossible) {
  for (const char* relation : {"equals", "starts", "during", "finishes"}) {
    EXPECT_THAT(
        related(relation, 10, 4).refusals(),
        testing::ElementsAre(testing::StartsWith("htn is impossible: no decomposition works; the sync")))
        << relation;
  }
}

TEST(Sync, MeetsPullsTheFirstActionUpToABusyResource) {
  const Planned planned(R"(
    (define (domain d) (:types tool - discrete_reusable_resource) (:constants ladle mould - tool)
      (:task cast) (:task melt)
      (:method m :task (cast) :ordered-subtasks (and (a (melt)) (b (use mould))) :sync-constraints (a meets b))
      (:method twice :task (melt) :ordered-subtasks (and (heat ladle) (heat ladle)))
      (:action heat :parameters (?t - tool) :duration 2)
      (:action use :parameters (?t - tool) :duration 3)
      (:action cool :parameters (?t - tool) :duration 20)))",
                        R"(
    (define (problem p) (:domain d)
      (:objects old {demand = [cool mould], due_date = 20} new {demand = [cast]} - request)
      (:htn :requests (and (old) (new)))))");
  EXPECT_THAT(planned.lines(),
              testing::ElementsAre("0 cool mould", "0 heat ladle", "18 heat ladle", "20 use mould"));
}

}  // namespace
}  // namespace weft::test
