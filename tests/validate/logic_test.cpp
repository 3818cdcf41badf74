// The meaning of conditions and effects.

#include <fmt/core.h>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

/// Runs one action with this effect, and checks the goal after it.
std::optional<Violation> after(std::string_view effect, std::string_view goal) {
  const std::string text = fmt::format(R"(
    (define (domain logic)
      (:types box {{?inside - box ?weight - number}} - object  crate - box  ghost - object)
      (:constants a b - box  c - crate)
      (:predicates (p) (q) (red ?x - box) (blue ?x - box))
      (:functions (x) (y) (zero) (unset))
      (:action act :parameters () :effect {})))",
                                       effect);
  const std::string problem = fmt::format(R"(
    (define (problem one) (:domain logic)
      (:object-instances a {{inside = b}} b {{weight = 4}})
      (:htn :subtasks (act))
      (:init (p) (red a) (red c) (= (x) 6) (= (y) 2) (= (zero) 0))
      (:goal {})))",
                                          goal);
  return check(read_model(text, problem), "0 act");
}

std::optional<Violation> initially(std::string_view goal) {
  return after("()", goal);
}

TEST(Logic, Connectives) {
  EXPECT_THAT(initially("(and (or (q) (p)) (not (q)) (imply (q) (blue a)) (not (= a b)))"), is_valid());
  EXPECT_THAT(initially("(imply (p) (q))"), breaks(Rule::goal, "(p) is true and (q) is false"));
  EXPECT_THAT(initially("(= a b)"), breaks(Rule::goal, "(= a b) at the end, but that is false"));
}

TEST(Logic, QuantifiersRangeOverSubtypesAndEmptyTypes) {
  EXPECT_THAT(initially("(forall (?x - crate) (red ?x))"), is_valid());
  EXPECT_THAT(initially("(exists (?x ?y - box) (and (red ?x) (red ?y) (not (= ?x ?y))))"), is_valid());
  EXPECT_THAT(initially("(forall (?g - ghost) (q))"), is_valid());
  EXPECT_THAT(initially("(exists (?g - ghost) (p))"), breaks(Rule::goal, "exists"));
}

TEST(Logic, AFailedForallNamesItsCounterexample) {
  EXPECT_THAT(initially("(forall (?x - box) (and (p) (red ?x)))"),
              breaks(Rule::goal, "needs (red b) at the end"));
}

TEST(Logic, Sortof) {
  EXPECT_THAT(initially("(exists (?x - box) (and (sortof ?x - crate) (red ?x)))"), is_valid());
  EXPECT_THAT(initially("(forall (?x - box) (sortof ?x - crate))"), breaks(Rule::goal, "(sortof a - crate)"));
}

TEST(Logic, NumbersCompareWithATolerance) {
  EXPECT_THAT(initially("(and (= (+ 0.1 0.2) 0.3) (<= (+ 0.1 0.2) 0.3) (>= 0.3 (+ 0.1 0.2)))"), is_valid());
  EXPECT_THAT(initially("(> (+ (/ (y) 20) 0.2) 0.3)"), breaks(Rule::goal, "(y) is 2"));
  EXPECT_THAT(initially("(and (< (y) (x)) (> (* (y) 4) (x)) (= (- (x) (y)) 4))"), is_valid());
  EXPECT_THAT(initially("(< (x) 6)"), breaks(Rule::goal, "(x) is 6"));
}

TEST(Logic, AMissingValueMakesAConditionUnknown) {
  EXPECT_THAT(initially("(> (unset) 0)"), breaks(Rule::goal, "(unset) has no value"));
  EXPECT_THAT(initially("(not (> (unset) 0))"), breaks(Rule::goal, "(unset) has no value"));
  EXPECT_THAT(initially("(not (and (p) (> (unset) 0)))"), breaks(Rule::goal, "(unset) has no value"));
  std::string huge = "(*";
  for (int factor = 0; factor < 40; ++factor) {
    huge += " 1000000000";
  }
  EXPECT_THAT(initially("(> " + huge + ") 0)"), breaks(Rule::goal, "overflows"));
  EXPECT_THAT(initially("(not (> (/ (x) (zero)) 0))"), breaks(Rule::goal, "divides by zero"));
  EXPECT_THAT(initially("(forall (?x - box) (not (blue ?x.inside)))"),
              breaks(Rule::goal, "b.inside has no value"));
}

TEST(Logic, AnotherOperandCanDecideDespiteAnUnknown) {
  EXPECT_THAT(initially("(or (> (unset) 0) (p))"), is_valid());
  EXPECT_THAT(initially("(not (and (> (unset) 0) (q)))"), is_valid());
  EXPECT_THAT(initially("(exists (?x - box) (= ?x.weight 4))"), is_valid());
}

TEST(Logic, EffectsReadTheStateBeforeTheirEvent) {
  EXPECT_THAT(after("(and (assign (x) (y)) (assign (y) (x)))", "(and (= (x) 2) (= (y) 6))"), is_valid());
  EXPECT_THAT(after("(and (not (p)) (when (p) (q)))", "(and (q) (not (p)))"), is_valid());
}

TEST(Logic, NumericEffectsApplyInOrder) {
  EXPECT_THAT(
      after("(and (increase (x) (x)) (scale-up (x) 3) (decrease (x) 1) (scale-down (x) 5))", "(= (x) 7)"),
      is_valid());
}

TEST(Logic, AFactBothAddedAndDeletedEndsUpTrue) {
  EXPECT_THAT(after("(and (q) (not (q)) (not (p)) (p))", "(and (p) (q))"), is_valid());
}

TEST(Logic, QuantifiedConditionalEffects) {
  EXPECT_THAT(after("(forall (?x - box) (when (red ?x) (and (blue ?x) (increase (y) 1))))",
                    "(and (blue a) (not (blue b)) (blue c) (= (y) 4))"),
              is_valid());
  EXPECT_THAT(after("(when (> (unset) 0) (q))", "(not (q))"), is_valid());
}

TEST(Logic, AnEffectThatReadsAMissingValueIsNamed) {
  EXPECT_THAT(after("(assign (x) (unset))", "()"),
              breaks(Rule::effect, "cannot change (x): (unset) has no value"));
  EXPECT_THAT(after("(increase (unset) 1)", "()"),
              breaks(Rule::effect, "cannot change (unset): it has no value"));
  EXPECT_THAT(after("(scale-down (x) (zero))", "()"), breaks(Rule::effect, "divides by zero"));
  EXPECT_THAT(after("(forall (?x - crate) (blue ?x.inside))", "()"),
              breaks(Rule::effect, "c.inside has no value"));
  EXPECT_THAT(after("(assign (unset) 1)", "(= (unset) 1)"), is_valid());
}

}  // namespace
}  // namespace weft::test
