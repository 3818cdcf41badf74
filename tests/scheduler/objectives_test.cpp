#include "harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view lathe_domain = R"(
  (define (domain lathes)
    (:types part - object  lathe - discrete_reusable_resource)
    (:functions (work ?p - part ?l - lathe))
    (:task make :parameters (?p - part))
    (:method on_a_lathe :parameters (?p - part ?l - lathe) :task (make ?p) :subtasks (turn ?p ?l))
    (:action turn :parameters (?p - part ?l - lathe) :duration (= ?duration (work ?p ?l)))))";

/// The fast lathe has a shaft to turn from 0 to 10. A pin takes 2 there, and 11 on the idle one.
Planned with_a_pin(Objective objective) {
  Planned planned(lathe_domain, R"(
    (define (problem p) (:domain lathes)
      (:objects shaft pin - part  fast slow - lathe  old {demand = [make shaft]} - request)
      (:htn :requests (old))
      (:init (= (work shaft fast) 10) (= (work pin fast) 2) (= (work pin slow) 11))))");
  EXPECT_EQ(planned.submit("new", {"make", "pin"}, 0, 100, objective), std::nullopt);
  return planned;
}

TEST(Objectives, MakespanEndsThePlanSoonest) {
  EXPECT_EQ(with_a_pin(Objective::makespan).makespan(), 11);
}

TEST(Objectives, EarliestFinishJumpsTheQueue) {
  const Planned planned = with_a_pin(Objective::earliest_finish);
  EXPECT_EQ(planned.finish("new"), 2);
  EXPECT_EQ(planned.finish("old"), 12);
}

TEST(Objectives, TotalFinishPutsTheShortJobFirst) {
  const Planned planned = with_a_pin(Objective::total_finish);
  EXPECT_EQ(planned.finish("new") + planned.finish("old"), 14);
}

TEST(Objectives, LeastDisruptionDelaysNobody) {
  EXPECT_EQ(with_a_pin(Objective::least_disruption).finish("old"), 10);
}

TEST(Objectives, LeastDisruptionPushesNoOtherArm) {
  // a0 is at the tray but would have to push a1 away; a1 would have to push a0.
  const RailCell cell{8, line(8), {0, 5}, {{1, 5}}};
  EXPECT_EQ(Planned(cell.model()).makespan(), 15 + 5 * 3);
  const Planned gentle(cell.model(), {.objective = Objective::least_disruption});
  EXPECT_EQ(gentle.start("pick_up a1"), 4 * 3);
}

TEST(Objectives, EarliestFinishReopensARailPlan) {
  Planned planned(RailCell{6, line(6), {0}, {{4, 5}, {5, 3}}, {1}}.model());
  EXPECT_EQ(planned.submit("new", {"deliver", "u0", "p2"}, 0, 1000, Objective::earliest_finish),
            std::nullopt);
  EXPECT_EQ(planned.finish("new"), 21);
}

}  // namespace
}  // namespace weft::test
