#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

TEST(MissingBracket, IsFoundByTheNextSection) {
  EXPECT_TRUE(refused({"(define (domain d)\n^(:types a b\n(:predicates (p)))"},
                      "this '(' is never closed: a bracket is missing before ':predicates' on line 3"));
  EXPECT_TRUE(refused({"(define ^(domain d (:types a b))"}, "before ':types'"));
}

TEST(MissingBracket, IsFoundByTheNextKeyword) {
  EXPECT_TRUE(refused(bare("(:action a :parameters ^(?x :effect (p))"), "before ':effect'"));
  EXPECT_TRUE(refused(bare("(:action a :precondition ^(and (p) (q) :effect (p))"), "before ':effect'"));
}

TEST(MissingBracket, IsFoundByIndentation) {
  EXPECT_TRUE(refused(bare(R"(
  (:action a
    :precondition (and
      ^(or (p) (q)
      (r)
    )
    :effect (p)))"),
                      "never closed"));
  EXPECT_TRUE(refused(bare(R"(
  (:action a
    :effect (and
      (p)
      ^(q ?x
    )
  )
)"),
                      "never closed"));
}

TEST(MissingBracket, IsFoundByAnOverfullList) {
  EXPECT_TRUE(refused(bare("", "(:init (p a) ^(p b (p c) (p d)) (:htn)"), "never closed"));
  EXPECT_TRUE(refused(bare("", "(:htn) (:init (p a) ^(= (f a) 1 (p c))"), "never closed"));
  EXPECT_TRUE(refused(bare("(:action a :effect (and ^(not (p) (q)))"), "never closed"));
}

TEST(MissingBracket, AtTheEndOfTheFile) {
  EXPECT_TRUE(refused({"^(define (domain d)\n  (:types a b)\n"}, "the file ends first"));
  EXPECT_TRUE(refused({"(define (domain d) (:predicates (p) ^(q ?"}, "the file ends first"));
}

TEST(MissingBracket, OfAnotherKind) {
  EXPECT_TRUE(refused(bare("(:types a ^{?x - b\n c {?y - b} - object)"),
                      "this '{' is never closed: the ')' on line 2"));
  EXPECT_TRUE(refused(bare("", "(:object-instances r {demand = ^[go a})"), "this '[' is never closed"));
}

TEST(ExtraBracket, IsFoundByIndentation) {
  EXPECT_TRUE(refused(bare(R"(
  (:action a
    :precondition (and
      (p)^)
      (q))
    :effect (p)))"),
                      "one closing bracket too many"));
}

TEST(ExtraBracket, OfAnotherKind) {
  EXPECT_TRUE(refused(bare("(:types a {?x}^})"), "this '}' does not match the '(' on line 1"));
}

TEST(ExtraBracket, IsBlamedWhereItEndsAListTooEarly) {
  EXPECT_TRUE(refused(bare("\n(:action a :precondition (p)^) :effect (q))"),
                      "the '(:action ...)' of line 2 ends too early"));
  EXPECT_TRUE(refused(bare("(:types a)^) (:predicates (p))"), "the '(define ...)' of line 1 ends too early"));
  EXPECT_TRUE(refused({"(define (domain d))^)"}, "this ')' closes nothing"));
}

}  // namespace
}  // namespace weft::hddl
