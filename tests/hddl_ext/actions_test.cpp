#include <fmt/core.h>

#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::ptrdiff_t parameter_count = 3;

Texts action(std::string_view fields, std::string_view keyword = ":action") {
  return workshop(fmt::format("({} a :parameters (?c - cart ?x - part ?p - place) {})", keyword, fields));
}

Lines body(const Texts& texts) {
  const Lines lines = last_action(texts);
  return {lines.begin() + parameter_count, lines.end()};
}

TEST(Conditions, AllConnectives) {
  EXPECT_THAT(
      body(action(R"(:precondition (and (not (lit)) (and (or (open ?p) (and)) (imply (lit) (done ?x)))
      (forall (?q - place) (exists (?r - place) (and (road ?q ?r) (not (= ?q ?p))))) (sortof ?c - cart)))")),
      ElementsAre("at start (not (lit))", "at start (or (open ?p) (and))",
                  "at start (or (not (lit)) (done ?x))",
                  "at start (forall (?q - place) (exists (?r - place) (and (road ?q ?r) (not (= ?q ?p)))))",
                  "at start (sortof ?c - cart)"));
}

TEST(Conditions, AQuantifierHidesAParameterOnlyInside) {
  const Model model = read(action(":precondition (and (exists (?p - place) (open ?p)) (open ?p))")).model;
  const Action& last = model.domain().actions.back();
  EXPECT_EQ(last.scope.parameter_count, 3U);
  EXPECT_EQ(last.at_start[0].children[0].terms[0].variable, VariableId{3});
  EXPECT_EQ(last.at_start[1].terms[0].variable, VariableId{2});
  EXPECT_TRUE(
      refused(action(":precondition (and (exists (?far - place) (lit)) (open ^?far))"), "unknown variable"));
}

TEST(Conditions, ArithmeticAndComparisons) {
  EXPECT_THAT(
      body(action(
          ":precondition (and (>=(fuel ?c)(* 2 (length ?p dock) ?x.weight)) (< (- spent) (/ -1.5 ?x.tag)))")),
      ElementsAre("at start (>= (fuel ?c) (* (* 2 (length ?p dock)) ?x.weight))",
                  "at start (< (- 0 (spent)) (/ -1.5 ?x.tag))"));
}

TEST(Conditions, AttributeChains) {
  EXPECT_THAT(body(workshop("(:constants spare - cart) (:action a :parameters (?c - cart ?x ?y) "
                            ":precondition (and (road ?c.load.at spare.at) (done ?x.load)))")),
              ElementsAre("at start (road ?c.load.at spare.at)", "at start (done ?x.load)"));
}

TEST(Conditions, EverySpellingOfTime) {
  const Lines expected{"duration = 5",       "at start (lit)",   "at start (done ?x)",
                       "over all (free ?p)", "at end (open ?p)", "at end (open dock)"};
  EXPECT_EQ(body(action(":duration (= ?duration 5) :condition (and (at start (lit)) (over all (free ?p)) "
                        "(done ?x) (AT END (and (open ?p) (open dock))))",
                        ":durative-action")),
            expected);
  EXPECT_EQ(body(action(":duration 5 :precondition (and (atstart (lit)) (overall (free ?p)) (done ?x) (atend "
                        "(open ?p)) (at-end (open dock)))")),
            expected);
}

TEST(Conditions, AUniversalSplitsByTime) {
  EXPECT_THAT(
      body(action(
          ":duration 1 :condition (forall (?q - place) (and (at start (open ?q)) (at end (free ?q))))")),
      ElementsAre("duration = 1", "at start (forall (?q - place) (open ?q))",
                  "at end (forall (?q - place) (free ?q))"));
}

TEST(Conditions, MisplacedTimesAreRefused) {
  EXPECT_TRUE(refused(action(":duration 1 :condition (or ^(at start (lit)) (at end (lit)))"),
                      "'at start' is not supported here"));
  EXPECT_TRUE(refused(action(":duration 1 :condition (^at strat (lit))"), "did you mean 'at start'?"));
  EXPECT_TRUE(refused(action(":duration 1 :condition (at start (lit) ^(lit))"), "takes one formula"));
  EXPECT_TRUE(refused(action(":precondition ^(over all (lit))"), "needs a ':duration'"));
}

TEST(Conditions, UnknownNamesGetHints) {
  EXPECT_TRUE(refused(action(":precondition (^opne ?p)"), "unknown predicate 'opne'; did you mean 'open'?"));
  EXPECT_TRUE(refused(action(":precondition (^forlal (?q) (lit))"), "did you mean 'forall'?"));
  EXPECT_TRUE(
      refused(action(":precondition (> (^feul ?c) 0)"), "unknown function 'feul'; did you mean 'fuel'?"));
  EXPECT_TRUE(refused(action(":precondition (open ^?pp)"), "unknown variable '?pp'; did you mean '?p'?"));
  EXPECT_TRUE(refused(action(":precondition (open ^p)"), "unknown object 'p'; did you mean '?p'?"));
  EXPECT_TRUE(refused(action(":precondition (open ^dok)"), "unknown object 'dok'; did you mean 'dock'?"));
  EXPECT_TRUE(refused(action(":precondition (done ?c.^laod)"),
                      "type 'cart' has no attribute 'laod'; did you mean 'load'?"));
  EXPECT_TRUE(refused(action(":precondition (^visit ?p)"), "'visit' is a task"));
}

TEST(Conditions, TypesMustOverlap) {
  EXPECT_THAT(body(workshop("(:action a :parameters (?c - cart ?r - discrete_reusable_resource ?any) "
                            ":precondition (and (> (fuel ?r) 0) (open ?any) (not (= ?c dock))))")),
              testing::SizeIs(3));
  EXPECT_TRUE(refused(action(":precondition (open ^?x)"),
                      "'?x' is of type 'part', but 'open' takes type 'place' here"));
  EXPECT_TRUE(refused(action(":precondition (open ^?c.load)"), "is of type 'part'"));
  EXPECT_TRUE(refused(action(":precondition (open ^3)"), "'3' is a number"));
  EXPECT_TRUE(refused(action(":precondition (= ?c.load ^?p)"),
                      "'?p' is of type 'place', but '?c.load' is of type 'part'"));
  EXPECT_TRUE(refused(action(":precondition (= ^?p 3)"), "but '3' is a number"));
  EXPECT_TRUE(refused(action(":precondition (< ^?c.at 3)"), "a number is expected"));
  EXPECT_TRUE(refused(action(":precondition (^fuel ?c)"), "is a function"));
  EXPECT_TRUE(refused(action(":precondition (< (^lit) 3)"), "is a predicate"));
}

TEST(Conditions, ArgumentsAreCounted) {
  EXPECT_TRUE(refused(action(":precondition (^road ?p)"), "'road' takes 2 arguments, not 1"));
  EXPECT_TRUE(refused(action(":precondition (not (lit) ^(lit))"), "'not' takes 1 argument, not 2"));
}

TEST(Effects, UntimedOnesHappenAtTheEnd) {
  EXPECT_THAT(
      body(action(":duration 2 :effect (and (done ?x) (at start (not (lit))) (atend (= ?c.at ?p)))")),
      ElementsAre("duration = 2", "start: (lit) := false", "end: (done ?x) := true", "end: ?c.at := ?p"));
}

TEST(Effects, NumericOnes) {
  EXPECT_THAT(
      body(action(
          R"(:duration 2 :effect (and (assign (fuel ?c) 9) (increase spent ?duration) (decrease ?x.weight 1)
      (scale-up ?x.tag 2) (scale-down (spent) 2) (= ?x.tag 4) (assign ?c.load.tag dock)))")),
      ElementsAre("duration = 2", "end: (fuel ?c) := 9", "end: (spent) += ?duration", "end: ?x.weight -= 1",
                  "end: ?x.tag *= 2", "end: (spent) /= 2", "end: ?x.tag := 4", "end: ?c.load.tag := dock"));
}

TEST(Effects, QuantifiedAndConditionalOnesAreFlattened) {
  EXPECT_THAT(
      body(
          action(":effect (when (lit) (and (done ?x) (forall (?q - place) (when (road ?p ?q) (open ?q)))))")),
      ElementsAre("end: (done ?x) := true when (lit)",
                  "end: (open ?q) := true forall ?q when (lit) when (road ?p ?q)"));
  EXPECT_THAT(body(action(":duration 1 :effect (and (when (at start (lit)) (at start (done ?x))) (at end "
                          "(when (lit) (open ?p))))")),
              ElementsAre("duration = 1", "start: (done ?x) := true when (lit)",
                          "end: (open ?p) := true when (lit)"));
}

TEST(Effects, WhatCannotBeDoneIsRefused) {
  EXPECT_TRUE(refused(action(":duration 1 :effect (when ^(at start (lit)) (at end (done ?x)))"),
                      "'when' across times"));
  EXPECT_TRUE(
      refused(action(":duration 1 :effect ^(over all (lit))"), "effects 'over all' are not supported"));
  EXPECT_TRUE(refused(action(":duration 1 :effect (not ^(at end (lit)))"), "the time goes outside 'not'"));
  EXPECT_TRUE(refused(action(":effect ^(at start (lit))"), "needs a ':duration'"));
  EXPECT_TRUE(refused(action(":effect (not (^free ?p))"), "'free' is an f-predicate"));
  EXPECT_TRUE(
      refused(action(":effect (= ^?p dock)"), "only a function or an attribute can be given a value"));
  EXPECT_TRUE(refused(action(":effect ^(not (= ?c.at dock))"), "cannot negate '='"));
  EXPECT_TRUE(refused(action(":effect (= ?c.at ^?x)"), "is of type 'part'"));
  EXPECT_TRUE(refused(action(":effect (increase ^?c.at 1)"), "a number is expected"));
  EXPECT_TRUE(refused(action(":effect (^or (lit) (done ?x))"), "'or' cannot stand here"));
  EXPECT_TRUE(refused(action(":effect (decrease ^?c.capacity 1)"), "changing the 'capacity' of a resource"));
  EXPECT_TRUE(refused(action(":effect (increase (spent) ^?duration)"), "'?duration' is supported only"));
}

TEST(Durations, ByFunctionOrByBounds) {
  EXPECT_THAT(body(action(":duration (= ?duration (length ?c.at ?p))")),
              ElementsAre("duration = (length ?c.at ?p)"));
  EXPECT_THAT(body(action(":duration (and (>= ?duration 2) (at start (>= (fuel ?c) ?duration)))")),
              ElementsAre("duration >= 2", "duration <= (fuel ?c)"));
  EXPECT_THAT(body(action(":duration ()", ":durative-action")), ElementsAre("duration >= 0"));
}

TEST(Durations, AreRoundedWithAWarning) {
  EXPECT_THAT(body(action(":duration (= ?duration 1.23456)")), ElementsAre("duration = 1.235"));
  EXPECT_THAT(warnings(action(":duration (= ?duration 1.23456)")),
              ElementsAre(HasSubstr("'1.23456' is rounded to 1.235")));
  EXPECT_THAT(warnings(action(":duration (= ?duration 149.207)")), testing::IsEmpty());
}

TEST(Durations, BadOnesAreRefused) {
  EXPECT_TRUE(refused(action(":duration (= ?duration ^-1)"), "a duration cannot be negative"));
  EXPECT_TRUE(refused(action(":duration (^< ?duration 5)"), "strict bounds"));
  EXPECT_TRUE(refused(action(":duration (= ^?duraton 5)"), "did you mean '?duration'?"));
  EXPECT_TRUE(refused(action(":duration (= ?duration 1,^5)"), "'=' takes 2 arguments, not 3"));
  EXPECT_TRUE(
      refused(action(":duration ^(at end (<= ?duration 5))"), "duration bounds 'at end' are not supported"));
  EXPECT_TRUE(refused(workshop("(:durative-action ^a)"), "has no ':duration'"));
}

}  // namespace
}  // namespace weft::hddl
