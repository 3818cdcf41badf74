#include "shift.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

RailCell short_haul(const std::string& attributes = "") {
  return {.segments = 3, .edges = line(3), .arms = {0}, .jobs = {{0, 1, attributes}}};
}

TEST(Execution, DispatchWaitsForTheRelease) {
  Shift shift(short_haul("release_time = 10"));
  EXPECT_THAT(shift.offers(), IsEmpty());
  shift.clock(10);
  EXPECT_THAT(shift.offers(), ElementsAre("pick_up a0 t0"));
}

TEST(Execution, DispatchWaitsForTheRealEndAndNotThePlannedOne) {
  Shift shift(short_haul());
  const ActionNumber pick = shift.start("pick_up");
  EXPECT_EQ(shift.status("r0"), Status::underway);
  shift.clock(9);
  EXPECT_THAT(shift.offers(), IsEmpty());
  shift.finish(pick, 9);
  EXPECT_THAT(shift.offers(), ElementsAre("rise a0"));
}

TEST(Execution, AnArmFollowsOnlyOnceTheOtherHasLeft) {
  Shift shift(RailCell{.segments = 3, .edges = line(3), .arms = {0, 1}, .jobs = {{0, 1}}});
  const ActionNumber way = shift.start("glide a1 s2");
  shift.finish(shift.start("pick_up"), 6);
  shift.finish(shift.start("rise"), 8);
  EXPECT_THAT(shift.offers(), IsEmpty());
  shift.finish(way, 20);
  EXPECT_THAT(shift.offers(), ElementsAre("glide a0 s1"));
}

TEST(Execution, EarlyAndLateFinishesMoveTheRestAndKeepItsActions) {
  for (const double end : {4, 11}) {
    Shift shift(short_haul());
    const ActionNumber last = shift.scheduler().plan().actions.back().number;
    shift.finish(shift.start("pick_up"), end);
    EXPECT_EQ(shift.finish_of("r0"), end + 12);
    EXPECT_EQ(shift.scheduler().plan().actions.back().number, last);
  }
}

TEST(Execution, WorkThatIsNotStartedMovesWithTheClock) {
  Shift shift(short_haul());
  shift.clock(7);
  EXPECT_EQ(shift.standing("r0").start, at(7));
}

TEST(Execution, OnlyADelayThatBreaksADueDateGivesTheWorkToAnotherArm) {
  Shift shift(RailCell{.segments = 12, .edges = line(12), .arms = {0, 11}, .jobs = {{0, 0}, {11, 4}}});
  const ActionNumber stuck = shift.start("pick_up a0");
  Submission timed = delivery("timed", 2, 2);
  timed.due = at(67);
  shift.submit(timed);
  shift.run_until(37, stuck);
  EXPECT_THAT(shift.standing("timed").resources, ElementsAre("a0", "timed_tray"));
  EXPECT_EQ(shift.finish_of("timed"), 67);
  shift.clock(38);
  EXPECT_THAT(shift.standing("timed").resources, ElementsAre("a1", "timed_tray"));
  EXPECT_EQ(shift.finish_of("timed"), 59);
}

TEST(Execution, ARequestThatHasBegunGoesOnLate) {
  Shift shift(short_haul("due_date = 18"));
  shift.finish(shift.start("pick_up"), 10);
  EXPECT_TRUE(shift.standing("r0").job->late);
  shift.run_to_the_end();
  EXPECT_EQ(shift.status("r0"), Status::completed);
  EXPECT_EQ(shift.finish_of("r0"), 22);
}

TEST(Execution, AStartThatComesTooLateForTheDueDateIsStillAFact) {
  Shift shift(short_haul("due_date = 18"));
  const ActionNumber pick = shift.scheduler().dispatch().at(0).number;
  EXPECT_EQ(shift.report({event::Clock{at(1)}, event::Started{pick}}), "");
  EXPECT_TRUE(shift.standing("r0").job->late);
  EXPECT_EQ(shift.finish_of("r0"), 19);
}

TEST(Execution, EventsThatCannotBeAreRejected) {
  Shift shift(short_haul());
  const Plan plan = shift.scheduler().plan();
  const ActionNumber first = plan.actions.front().number;
  shift.clock(5);
  EXPECT_THAT(shift.report({event::Clock{at(4)}}), HasSubstr("cannot go back"));
  EXPECT_THAT(shift.report({event::Finished{first}}), HasSubstr("has not started"));
  EXPECT_THAT(shift.report({event::Started{plan.actions.back().number}}),
              HasSubstr("cannot start before 21"));
  EXPECT_THAT(shift.report({event::Started{ActionNumber{99}}}), HasSubstr("no action 99"));
  EXPECT_THROW(shift.report({event::ResourceDown{"p0"}}), InputError);
}

TEST(Execution, ABatchIsTakenWholeOrNotAtAll) {
  Shift shift(short_haul());
  const ActionNumber first = shift.scheduler().dispatch().at(0).number;
  EXPECT_NE(shift.report({event::Started{first}, event::Clock{at(6)}, event::Finished{ActionNumber{99}}}),
            "");
  EXPECT_EQ(shift.scheduler().now(), at(0));
  EXPECT_EQ(shift.status("r0"), Status::queued);
}

TEST(Execution, ARepeatedReportChangesNothing) {
  Shift shift(short_haul());
  const ActionNumber pick = shift.start("pick_up");
  shift.clock(2);
  shift.insist(event::Started{pick});
  EXPECT_EQ(shift.standing("r0").start, at(0));
  shift.finish(pick, 6);
  const std::size_t changes = shift.changes();
  shift.insist(event::Finished{pick});
  EXPECT_EQ(shift.changes(), changes);
}

TEST(Execution, TheHistoryHasThePastAtItsRealTimes) {
  Shift shift(short_haul());
  shift.clock(1);
  shift.finish(shift.start("pick_up"), 9);
  shift.run_to_the_end();
  shift.submit(delivery("next", 1, 1));
  const History history = shift.history();
  EXPECT_THAT(
      lines_of(history.model, history.plan),
      ElementsAre("1 pick_up a0 t0", "9 rise a0", "11 glide a0 s1", "14 put_down a0 t0 p1", "19 rise a0",
                  "21 pick_up a0 next_tray", "27 rise a0", "29 put_down a0 next_tray p1", "34 rise a0"));
  EXPECT_EQ(history.plan.actions.front().duration, at(8));
}

}  // namespace
}  // namespace weft::test
