#include <fmt/core.h>

#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    result += text;
  }
  return result;
}

TEST(Limits, NestingUpTo256IsRead) {
  const std::size_t depth = 256 - 3;
  const std::string formula = repeated("(not ", depth) + "(lit)" + repeated(")", depth);
  EXPECT_THAT(last_action(workshop("(:action a :precondition " + formula + ")")),
              testing::ElementsAre("at start " + formula));
}

TEST(Limits, DeeperNestingIsRefused) {
  EXPECT_TRUE(refused({repeated("(", 256) + "^" + repeated("(", 1'000'000)}, "limit of 256"));
  EXPECT_TRUE(refused(bare("(:types a {?next - a}) (:action go :parameters (?x - a) :precondition (= ?x ^?x" +
                           repeated(".next", 100'000) + "))"),
                      "limit of 256"));
}

TEST(Limits, ALongSumIsAShallowTerm) {
  const Model model =
      read(workshop("(:action a :duration (= ?duration (+" + repeated(" 1", 1U << 16U) + ")))")).model;
  std::size_t depth = 0;
  for (const Term* term = &model.domain().actions.back().duration.front().value; !term->args.empty();
       term = &term->args.front()) {
    ++depth;
  }
  EXPECT_EQ(depth, 16U);
}

TEST(Limits, ALongChainOfSubtasksIsSorted) {
  constexpr std::size_t count = 50'000;
  std::string subtasks;
  std::string ordering;
  for (std::size_t i = 0; i < count; ++i) {
    subtasks += fmt::format("(t{} (light))", i);
    ordering += i > 0 ? fmt::format("(< t{} t{})", i, i - 1) : "";
  }
  const Model model =
      read(workshop("", fmt::format("(:htn :subtasks (and {}) :ordering (and {}))", subtasks, ordering)))
          .model;
  const Network& network = model.problem().requests.front().network;
  EXPECT_EQ(network.subtasks.front().label, "t49999");
  EXPECT_EQ(network.subtasks.back().label, "t0");
}

TEST(Limits, TimesAbove10To12AreRefused) {
  EXPECT_THAT(last_action(bare("(:action a :duration (= ?duration 1e12))")),
              testing::ElementsAre("duration = 1000000000000"));
  const std::string_view cause = "beyond the limit of 10^12";
  EXPECT_TRUE(refused(bare("(:action a :duration (= ?duration ^1000000000001))"), cause));
  EXPECT_TRUE(refused(workshop("", "(:htn) (:init (at ^1e13 (lit)))"), cause));
  EXPECT_TRUE(refused(
      workshop("(:action a :duration (= ?duration (spent)))", "(:htn) (:init (= (spent) ^1e13))"), cause));
  EXPECT_TRUE(refused(
      workshop("", "(:objects r {demand = [light] due_date = ^9e18} - request) (:htn :requests r)"), cause));
  EXPECT_TRUE(refused(
      workshop("", "(:htn :tasks (and (a (light)) (b (light))) :sync-constraints (a before {0 ^1e15} b))"),
      cause));
  EXPECT_TRUE(refused(workshop("", "(:htn) (:init (= (spent) ^1e999))"), "out of range"));
}

TEST(Limits, TooManyTypesAreRefused) {
  std::string types;
  for (std::size_t i = 2; i < 10'000; ++i) {
    types += fmt::format(" t{}", i);
  }
  EXPECT_TRUE(refused(bare("(:types" + types + " ^last)"), "limit of 10000"));
}

TEST(Unsupported, SectionsAreRefusedByName) {
  EXPECT_TRUE(refused(workshop("(^:derived (lit) (open dock))"),
                      "derived predicates (':derived') are not supported"));
  EXPECT_TRUE(refused(workshop("(^:durative-method m)"), "durative methods"));
  EXPECT_TRUE(refused(workshop("(^:process heat)"), "PDDL+ processes"));
  EXPECT_TRUE(refused(workshop("", "(:htn) (^:constraints (always (lit)))"), "PDDL3 constraints"));
  EXPECT_THAT(warnings(workshop("", "(:htn) (:constraints (and))")), testing::IsEmpty());
}

TEST(Unsupported, FormulasAreRefusedByName) {
  EXPECT_TRUE(refused(workshop("(:action a :duration 1 :effect (increase (spent) (* ^#t 2)))"),
                      "continuous effects"));
  EXPECT_TRUE(refused(workshop("", "(:htn) (:goal (^preference p (lit)))"), "PDDL3 preferences"));
  EXPECT_TRUE(refused(workshop("", "(:htn) (:goal (^within 5 (lit)))"), "PDDL3 trajectory constraints"));
  EXPECT_TRUE(refused(workshop("(:action a :effect (^oneof (lit) (open dock)))"), "nondeterministic"));
  EXPECT_TRUE(refused(workshop("", "(:htn :tasks (t (light)) :constraints (^hold-before t (lit)))"),
                      "state constraints"));
  EXPECT_TRUE(refused(workshop("", "(:htn ^:causal-links ())"), "causal links"));
}

TEST(Unsupported, DeclarationsAreRefusedByName) {
  EXPECT_TRUE(refused(workshop("(:functions (home ?c - cart) - ^place)"), "object fluents"));
  EXPECT_TRUE(refused(workshop("(:action a :parameters (?n - ^number))"), "type 'number' are not supported"));
  EXPECT_TRUE(
      refused(workshop("(:task t :effect ^(lit))"), "a compound task with a ':effect' is not supported"));
}

}  // namespace
}  // namespace weft::hddl
