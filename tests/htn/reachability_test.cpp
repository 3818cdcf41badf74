#include <fmt/core.h>
#include <gmock/gmock.h>

#include <weft/htn/reachability.hpp>

#include "support/models.hpp"

namespace weft::htn {
namespace {

std::string refutation(std::string_view task, std::string_view rest) {
  const Model model = test::read_model(
      R"(
    (define (domain d) (:predicates (at ?l) (road ?a ?b) (lit)) (:functions (length ?a ?b))
      (:action drive :parameters (?a ?b) :duration (= ?duration (length ?a ?b))
        :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
      (:action park :parameters (?l) :precondition (and (at ?l) (not (lit))))
      (:action shine :duration 1 :precondition (over all (lit)) :effect (at start (lit)))))",
      fmt::format("(define (problem p) (:domain d) (:objects a b c) (:htn :subtasks {}) {})", task, rest));
  return Reachability(model).refute(model.problem().requests.front(), model.problem().goal).value_or("");
}

TEST(Reachability, FollowsChainsOfActions) {
  EXPECT_EQ(
      refutation("(park c)", "(:init (at a) (road a b) (road b c) (= (length a b) 1) (= (length b c) 1))"),
      "");
}

TEST(Reachability, NamesTheValuesThatStoppedIt) {
  EXPECT_EQ(refutation("(park c)", "(:init (at a) (road a b) (road b c) (road c a) (= (length a b) 1))"),
            "it needs (park c), which can never apply; no value is given for (length b c)");
}

TEST(Reachability, CountsTimedFactsAndAnActionsOwnStart) {
  EXPECT_EQ(refutation("(park c)", "(:init (at 5 (at c)))"), "");
  EXPECT_EQ(refutation("(shine)", ""), "");
}

TEST(Reachability, RefutesAGoal) {
  EXPECT_EQ(refutation("(shine)", "(:goal (at b))"), "the goal (at b) can never hold");
}

}  // namespace
}  // namespace weft::htn
