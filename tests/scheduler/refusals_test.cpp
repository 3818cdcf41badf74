#include "harness.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

auto only(const std::string& verdict, const std::string& cause) {
  return testing::ElementsAre(AllOf(StartsWith(verdict), HasSubstr(cause)));
}

TEST(Refusals, ADueDateBeforeTheEarliestFinish) {
  const Planned planned(RailCell{6, line(6), {0, 5}, {{0, 1}, {4, 2, "due_date = 23.999"}}}.model());
  EXPECT_THAT(planned.refusals(), only("r1 is impossible", "due at 23.999, but the earliest finish is 24"));
  EXPECT_EQ(planned.finish("r0"), 18);
}

TEST(Refusals, ADueDateAtTheEarliestFinishIsMet) {
  EXPECT_EQ(Planned(RailCell{6, line(6), {0, 5}, {{4, 2, "due_date = 24"}}}.model()).finish("r0"), 24);
}

TEST(Refusals, ADueDateOnARing) {
  const Planned planned(RailCell{8, both_ways(one_way_ring(8)), {0, 2}, {{0, 3, "due_date = 20"}}}.model());
  EXPECT_THAT(planned.refusals(), only("r0 is impossible", "the earliest finish is 24"));
}

TEST(Refusals, NoArmReachesBothEnds) {
  EXPECT_THAT(Planned(RailCell{4, line(4), {0, 3}, {{0, 3}}}.model()).refusals(),
              only("r0 is impossible", "a0 cannot pass a1 to get to s3"));
}

TEST(Refusals, TheRailIsBroken) {
  EXPECT_THAT(Planned(RailCell{4, both_ways({{0, 1}, {2, 3}}), {0, 3}, {{1, 2}}}.model()).refusals(),
              only("r0 is impossible", "no track leads a0 from s1 to s2"));
}

TEST(Refusals, NoBlockServesTheStation) {
  const std::string problem = edited(RailCell{3, line(3), {0}, {{1, 2}}}.problem(), "(above s2 p2)", "");
  EXPECT_THAT(Planned(rail_cell_domain(), problem).refusals(),
              only("r0 is impossible", "needs (above a0.segment p2)"));
}

TEST(Refusals, AMissingValueIsNamed) {
  const std::string problem = edited(RailCell{3, line(3), {0}, {{1, 2}}}.problem(), "{at = p1}", "");
  EXPECT_THAT(Planned(rail_cell_domain(), problem).refusals(),
              only("r0 is impossible", "no value is given for t0.at"));
}

TEST(Refusals, ACellWithoutArms) {
  EXPECT_THAT(Planned(RailCell{3, line(3), {}, {{1, 2}}}.model()).refusals(), only("r0 is impossible", ""));
}

TEST(Refusals, TwoThatFitOnlyAloneProveNothing) {
  const Planned planned(
      RailCell{3, line(3), {1}, {{1, 0, "due_date = 20"}, {1, 2, "due_date = 20"}}}.model());
  EXPECT_THAT(planned.refusals(), only("r1 is unplanned", "it can be served alone"));
}

TEST(Refusals, TheLessImportantOneIsLeftOut) {
  const Planned planned(
      RailCell{3, line(3), {1}, {{1, 0, "due_date = 20"}, {1, 2, "due_date = 21, priority = 1"}}}.model());
  EXPECT_THAT(planned.refusals(), only("r0 is unplanned", ""));
}

TEST(Refusals, AnotherOrderIsTriedBeforeGivingUp) {
  // On a one-way line, the urgent job at the far end would strand the arm.
  const Planned planned(RailCell{4, one_way_line(4), {0}, {{2, 3, "due_date = 90"}, {0, 1}}}.model());
  EXPECT_EQ(planned.finish("r1"), 18);
}

TEST(Refusals, ARequestMayNeedAnotherToGoFirst) {
  const Planned planned(R"(
    (define (domain d) (:types bench - discrete_reusable_resource) (:predicates (sawn) (marked))
      (:task cut :parameters (?b - bench))
      (:method m :parameters (?b - bench) :task (cut ?b) :ordered-subtasks (and (mark ?b) (saw ?b)))
      (:action mark :parameters (?b - bench) :duration 1 :effect (marked))
      (:action saw :parameters (?b - bench) :duration 1 :precondition (marked) :effect (sawn))
      (:action sand :parameters (?b - bench) :duration 1 :precondition (sawn))))",
                        R"(
    (define (problem p) (:domain d)
      (:objects b - bench  first {demand = [sand b], due_date = 5} second {demand = [cut b]} - request)
      (:htn :requests (and (first) (second)))))");
  EXPECT_THAT(planned.lines(), testing::ElementsAre("0 mark b", "1 saw b", "2 sand b"));
}

TEST(Refusals, RequestsForOneTrayAreTriedInEveryOrder) {
  // Only a1 reaches p3, and only a0 reaches p0.
  const std::string problem = edited(
      edited(RailCell{4, line(4), {2, 3}, {{0, 1}, {0, 0}, {0, 3}}}.problem(), "[deliver t1", "[deliver t0"),
      "[deliver t2", "[deliver t0");
  const Planned planned(rail_cell_domain(), problem);
  EXPECT_LT(planned.finish("r1"), planned.finish("r0"));
  EXPECT_LT(planned.finish("r0"), planned.finish("r2"));
}

TEST(Refusals, OneImpossiblePartRefutesAnUnorderedNetwork) {
  std::string problem = RailCell{8, line(8), {0, 7}, {}, {1, 2, 3, 4, 5, 0}}.problem();
  problem = edited(problem, ":requests (and)",
                   ":subtasks (and (deliver u0 p2) (deliver u1 p3) (deliver u2 p4) (deliver u3 p5) (deliver "
                   "u4 p6) (deliver u5 p7))");
  EXPECT_THAT(Planned(rail_cell_domain(), problem).refusals(),
              only("htn is impossible", "(deliver u5 p7) fails on its own"));
  problem = edited(edited(problem, "(deliver u0 p2)", "(a (deliver u0 p2))"), "(deliver u5 p7))",
                   "(b (deliver u5 p7))) :ordering (< a b)");
  EXPECT_THAT(Planned(rail_cell_domain(), problem).refusals(),
              only("htn is impossible", "the chain of tasks with (deliver u0 p2) fails"));
}

TEST(Refusals, AConditionThatBarsAMoveIsNamed) {
  const std::string domain =
      edited(edited(rail_cell_domain(), "(clear ?a.segment ?to)", "(clear ?a.segment ?to) (open ?to)"),
             "(:predicates", "(:predicates (open ?s - segment)");
  RailCell cell{4, line(4), {0}, {{0, 3}}};
  cell.facts = "(open s1) (open s3)";
  EXPECT_THAT(Planned(cell.model(domain)).refusals(),
              only("r0 is impossible", "(glide a0 s2) needs (open s2)"));
}

TEST(Refusals, AStopThatHasComeProvesNothing) {
  const std::atomic<bool> interrupt = true;
  const Planned planned(
      read_model(R"(
    (define (domain d) (:types bench - discrete_reusable_resource) (:predicates (never))
      (:task work :parameters (?b - bench))
      (:method again :parameters (?b - bench) :task (work ?b) :ordered-subtasks (and (wait ?b) (work ?b)))
      (:action wait :parameters (?b - bench) :duration 1)))",
                 "(define (problem p) (:domain d) (:objects b - bench) (:htn :subtasks (work b)))"),
      {.stop = {.interrupt = &interrupt}});
  EXPECT_THAT(planned.refusals(), only("htn is unplanned", "interrupted"));
}

}  // namespace
}  // namespace weft::test
