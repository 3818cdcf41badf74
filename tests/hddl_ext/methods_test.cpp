#include <fmt/core.h>

#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

using testing::ElementsAre;

Texts method(std::string_view fields, std::string_view problem = "(:htn)") {
  return workshop(fmt::format("(:method m :parameters (?x - part) :task (finish ?x) {})", fields), problem);
}

/// The listing without the task and the parameter that all these methods share.
Lines body(std::string_view fields) {
  const Lines lines = last_method(method(fields));
  return {lines.begin() + 2, lines.end()};
}

Texts related(std::string_view relation) {
  return method(fmt::format(":subtasks (and (a (light)) (b (light))) :sync-constraints (and {})", relation));
}

Lines bounds(std::string_view relation) {
  const Lines lines = last_method(related(relation));
  return {lines.begin() + 4, lines.end()};
}

TEST(Methods, MayBeEmptyOrRecursive) {
  const Model model = read(method(":subtasks (finish ?x)")).model;
  EXPECT_THAT(model.domain().tasks[model.find_task("finish")].methods,
              ElementsAre(model.find_method("by_hand"), model.find_method("m")));
  EXPECT_THAT(listing(model, model.domain().methods.front()), ElementsAre("for (finish ?x)", "?x - part"));
  EXPECT_THAT(listing(model, model.domain().methods.back()),
              ElementsAre("for (finish ?x)", "?x - part", ": (finish ?x)"));
}

TEST(Methods, ConstraintsAndPreconditionsAreConditions) {
  EXPECT_THAT(body(":precondition (and (at start (lit)) (done ?x) (over all (open dock))) :constraints "
                   "(sortof ?x - part)"),
              ElementsAre("if (sortof ?x - part)", "if (lit)", "if (done ?x)", "if (open dock)"));
  EXPECT_THAT(body(":condition (lit)"), ElementsAre("if (lit)"));
}

TEST(Methods, OtherTimedConditionsAreRefused) {
  EXPECT_TRUE(refused(method(":precondition ^(at end (lit))"), "condition 'at end' is not supported"));
  EXPECT_TRUE(refused(method(":precondition ^(over all (not (lit)))"), "'lit' can change"));
  EXPECT_TRUE(refused(method(":precondition ^(over all (free dock))"), "'free' can change"));
  EXPECT_TRUE(
      refused(method(":precondition ^(over all (> (spent) 0))", "(:htn) (:init (at 5 (= (spent) 0)))"),
              "'spent' can change"));
  EXPECT_TRUE(refused(method(":duration ^(= ?duration 5)"), "durative methods"));
}

TEST(Methods, EffectsAreClaims) {
  EXPECT_THAT(body(":effect (and (at end (= ?x.at dock)) (not (lit)))"),
              ElementsAre("claim (= ?x.at dock)", "claim (not (lit))"));
  EXPECT_TRUE(refused(method(":effect ^(at start (lit))"), "effect 'at start' is not supported"));
  EXPECT_TRUE(refused(method(":effect (at end (^increase (spent) 1))"), "changes nothing"));
}

TEST(Methods, AnFMethodIsExternal) {
  EXPECT_THAT(
      last_method(workshop("(:f-method m :parameters (?x - part) :task (finish ?x) :precondition (atstart "
                           "(not (free ?x.at))) :effect (atend (free ?x.at)))")),
      ElementsAre("external for (finish ?x)", "?x - part", "if (not (free ?x.at))", "claim (free ?x.at)"));
  EXPECT_TRUE(refused(workshop("(:f-method ^m :parameters (?x) :task (finish ?x) :subtasks (light))"),
                      "cannot have subtasks"));
}

TEST(Methods, NeedACompoundTask) {
  EXPECT_TRUE(refused(workshop("(:method ^m)"), "has no ':task'"));
  EXPECT_TRUE(refused(workshop("(:method m :task (^light))"), "'light' is an action"));
}

TEST(Subtasks, AnAttributeArgumentBecomesAParameter) {
  const std::string_view fields =
      ":precondition (exists (?p - place) (open ?p)) :subtasks (and (visit ?x.at) (visit ?X.at))";
  EXPECT_THAT(body(fields),
              ElementsAre("?x_at - place", "if (= ?x.at ?x_at)", "if (exists (?p - place) (open ?p))",
                          ": (visit ?x_at)", ": (visit ?x_at)"));
}

TEST(Subtasks, BadCallsAreRefused) {
  EXPECT_TRUE(refused(method(":subtasks (t (^vist dock))"), "unknown task 'vist'; did you mean 'visit'?"));
  EXPECT_TRUE(refused(method(":subtasks (^by_hand ?x)"), "'by_hand' is a method"));
  EXPECT_TRUE(refused(method(":subtasks (^visit)"), "'visit' takes 1 argument, not 0"));
  EXPECT_TRUE(refused(method(":subtasks (visit ^?x)"), "'visit' takes type 'place'"));
  EXPECT_TRUE(refused(method(":subtasks (visit ^?x.weight)"), "is a number"));
  EXPECT_TRUE(refused(method(":subtasks (and (t (light)) (^T (light)))"), "duplicate label 'T'"));
  EXPECT_TRUE(refused(method(":subtasks (adn (light) ^(light))"), "did you mean 'and'?"));
  EXPECT_TRUE(refused(method(":subtasks (light) :ordered-subtasks ^(light)"), "not both"));
}

TEST(Ordering, OrderedSubtasksFormAChain) {
  EXPECT_THAT(body(":ordered-tasks (and (light) (t (visit dock)) (light))"),
              ElementsAre(": (light)", "t: (visit dock)", ": (light)", "0 < 1", "1 < 2"));
}

TEST(Ordering, SortsSubtasksStably) {
  for (const char* ordering : {"(< c b)", "(c < b)", "(> b c)", "(b>c)", "(and (< c b) (< c b))"}) {
    EXPECT_THAT(body(fmt::format(":tasks (and (a (light)) (b (light)) (c (light)) (d (light))) :ordering {}",
                                 ordering)),
                ElementsAre("a: (light)", "c: (light)", "b: (light)", "d: (light)", "1 < 2"));
  }
}

TEST(Ordering, SyncBoundsFollowTheSortedSubtasks) {
  EXPECT_THAT(body(":tasks (and (a (light)) (b (light))) :ordering (< b a) :sync-constraints (b meets a)"),
              ElementsAre("b: (light)", "a: (light)", "0 < 1", "0.end to 1.start in 0 0"));
}

TEST(Ordering, BadOnesAreRefused) {
  const auto ordered = [](std::string_view ordering) {
    return method(
        fmt::format(":subtasks (and (t0 (light)) (t1 (light)) (t2 (light))) :ordering {}", ordering));
  };
  EXPECT_TRUE(refused(ordered("(and (< t0 t1) (< t1 t2) ^(< t2 t0))"), "cycle: t0 < t1 < t2 < t0"));
  EXPECT_TRUE(refused(ordered("^(< t1 t1)"), "cycle: t1 < t1"));
  EXPECT_TRUE(refused(ordered("(< t0 ^tt1)"), "unknown label 'tt1'; did you mean 't1'?"));
  EXPECT_TRUE(refused(ordered("^(< (start t0) (end t1))"), "use ':sync-constraints'"));
  EXPECT_TRUE(refused(ordered("^(t0 meets t1)"), "go in ':sync-constraints'"));
  EXPECT_TRUE(refused(method(":ordered-subtasks (and (a (light)) (light) (b (light))) :ordering ^(< b a)"),
                      "cycle: a < subtask 2 < b < a"));
}

TEST(Sync, TheSevenBaseRelations) {
  EXPECT_THAT(bounds("(a before b)"), ElementsAre("0.end to 1.start in 0 +inf"));
  EXPECT_THAT(bounds("(a meets b)"), ElementsAre("0.end to 1.start in 0 0"));
  EXPECT_THAT(
      bounds("(a overlaps b)"),
      ElementsAre("0.start to 1.start in 0 +inf", "1.start to 0.end in 0 +inf", "0.end to 1.end in 0 +inf"));
  EXPECT_THAT(bounds("(a starts b)"), ElementsAre("0.start to 1.start in 0 0", "0.end to 1.end in 0 +inf"));
  EXPECT_THAT(bounds("(a during b)"),
              ElementsAre("1.start to 0.start in 0 +inf", "0.end to 1.end in 0 +inf"));
  EXPECT_THAT(bounds("(a finishes b)"), ElementsAre("1.start to 0.start in 0 +inf", "0.end to 1.end in 0 0"));
  EXPECT_THAT(bounds("(a equals b)"), ElementsAre("0.start to 1.start in 0 0", "0.end to 1.end in 0 0"));
}

TEST(Sync, AnInverseSwapsTheTasks) {
  EXPECT_EQ(bounds("(b after {1 2} a)"), bounds("(a before {1 2} b)"));
  EXPECT_EQ(bounds("(b met-by a)"), bounds("(a meets b)"));
  EXPECT_EQ(bounds("(b overlapped-by a)"), bounds("(a overlaps b)"));
  EXPECT_EQ(bounds("(b started-by a)"), bounds("(a starts b)"));
  EXPECT_EQ(bounds("(b contains {1 2} {3 4} a)"), bounds("(a during {1 2} {3 4} b)"));
  EXPECT_EQ(bounds("(b finished-by a)"), bounds("(a finishes b)"));
  EXPECT_EQ(bounds("(b equal a)"), bounds("(a equals b)"));
}

TEST(Sync, OtherSpellings) {
  for (const char* spelling : {"(a contiguous b)", "(b met_by a)", "(b MetBy a)", "(meets a b)"}) {
    EXPECT_EQ(bounds(spelling), bounds("(a meets b)")) << spelling;
  }
  for (const char* spelling :
       {"(a before{2.5,inf}b)", "(before {2.5 +inf} a b)", "(before a b {2.5 +INF})"}) {
    EXPECT_THAT(bounds(spelling), ElementsAre("0.end to 1.start in 2.5 +inf")) << spelling;
  }
}

TEST(Sync, BoundsFillTheGapsInTheOrderOfTime) {
  EXPECT_THAT(
      bounds("(a overlaps {1 2} {3 4} b)"),
      ElementsAre("0.start to 1.start in 1 2", "1.start to 0.end in 3 4", "0.end to 1.end in 0 +inf"));
  EXPECT_THAT(bounds("(a starts {5 6} b)"),
              ElementsAre("0.start to 1.start in 0 0", "0.end to 1.end in 5 6"));
  EXPECT_THAT(bounds("(a before {0.0004 1.0006} b)"), ElementsAre("0.end to 1.start in 0 1.001"));
}

TEST(Sync, KeepsItsTextForMessages) {
  EXPECT_EQ(read(related("(before a b {0 inf})")).model.domain().methods.back().body.syncs.front().text,
            "a before {0 +inf} b");
}

TEST(Sync, BadOnesAreRefused) {
  EXPECT_TRUE(refused(related("(a ^befor b)"), "unknown relation 'befor'; did you mean 'before'?"));
  EXPECT_TRUE(refused(related("(^durign a b)"), "did you mean 'during'?"));
  EXPECT_TRUE(refused(related("(^aa meets b)"), "unknown label 'aa'; did you mean 'a'?"));
  EXPECT_TRUE(refused(related("(a meets ^a)"), "needs two subtasks"));
  EXPECT_TRUE(refused(related("(a meets ^{0 5} b)"), "takes no bounds"));
  EXPECT_TRUE(refused(related("(a before {0 5} ^{0 5} b)"), "takes at most 1"));
  EXPECT_TRUE(refused(related("(a before ^{5 2} b)"), "the least gap, 5, is above the greatest, 2"));
  EXPECT_TRUE(refused(related("(a before {^-1 2} b)"), "cannot be negative"));
  EXPECT_TRUE(refused(related("(a before ^{5} b)"), "expected two bounds"));
  EXPECT_TRUE(refused(related("^(a before)"), "expected a relation"));
}

}  // namespace
}  // namespace weft::hddl
