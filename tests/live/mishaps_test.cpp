#include "shift.hpp"

namespace weft::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

RailCell lone_arm(int from, int to) {
  return {.segments = 4, .edges = line(4), .arms = {0}, .jobs = {{from, to}}};
}

TEST(Failure, AFailedActionHasChangedNothingAndIsTriedAgain) {
  Shift shift(lone_arm(0, 0));
  const ActionNumber pick = shift.start("pick_up");
  shift.clock(4);
  shift.insist(event::Failed{pick});
  EXPECT_THAT(shift.lines(),
              ElementsAre("4 pick_up a0 t0", "10 rise a0", "12 put_down a0 t0 p0", "17 rise a0"));
  EXPECT_NE(shift.scheduler().dispatch().at(0).number, pick);
  EXPECT_EQ(shift.history().plan.actions.front().phase, Phase::failed);
}

TEST(Failure, OfTheLastActionDoesNotCompleteTheRequest) {
  Shift shift(lone_arm(0, 0));
  shift.run_until(13);
  shift.insist(event::Failed{shift.start("rise")});
  EXPECT_EQ(shift.status("r0"), Status::underway);
  EXPECT_THAT(shift.offers(), ElementsAre("rise a0"));
}

TEST(Failure, ADroppedItemIsFetchedFromWhereItFell) {
  Shift shift(lone_arm(0, 3));
  shift.run_until(11);
  shift.insist(event::Observed{{{"load", {"a0"}, "nothing"}, {"at", {"t0"}, "p0"}}});
  EXPECT_THAT(shift.offers(), ElementsAre("glide a0 s0"));
  shift.run_to_the_end();
  EXPECT_EQ(shift.attribute("t0", "at"), "p3");
  EXPECT_EQ(shift.finish_of("r0"), 38);
}

TEST(Failure, AFailedMoveHoldsBothSegmentsUntilTheArmIsSeen) {
  Shift shift(RailCell{.segments = 4, .edges = line(4), .arms = {0, 3}});
  shift.submit(delivery("first", 1, 0));
  shift.insist(event::Failed{shift.start("glide a0 s1")});
  EXPECT_THAT(shift.offers(), IsEmpty());
  EXPECT_TRUE(shift.submit(delivery("second", 1, 2)).refusal);
  EXPECT_THAT(shift.report({event::ResourceUp{"a0"}}), HasSubstr("until an observation"));
  shift.insist(event::Observed{{{"segment", {"a0"}, "s1"}}});
  EXPECT_THAT(shift.offers(), ElementsAre("pick_up a0 first_tray"));
}

TEST(Observation, AJoggedArmIsRoutedFromWhereItIs) {
  Shift shift(lone_arm(1, 1));
  shift.insist(event::Observed{{{"segment", {"a0"}, "s3"}}});
  EXPECT_THAT(shift.offers(), ElementsAre("glide a0 s2"));
  EXPECT_EQ(shift.finish_of("r0"), 21);
}

TEST(Observation, TwoArmsCannotBeOnOneSegment) {
  Shift shift(RailCell{.segments = 3, .edges = line(3), .arms = {0, 2}, .jobs = {{0, 1}}});
  const std::vector<std::string> plan = shift.lines();
  EXPECT_THROW(shift.report({event::Observed{{{"segment", {"a0"}, "s2"}}}}), InputError);
  EXPECT_EQ(shift.lines(), plan);
}

TEST(Outage, AnotherArmTakesTheWorkAndTheDeadOneStillBlocks) {
  Shift shift(RailCell{.segments = 6, .edges = line(6), .arms = {1, 5}, .jobs = {{2, 2}, {0, 0}}});
  shift.insist(event::ResourceDown{"a0"});
  EXPECT_THAT(shift.standing("r0").resources, Contains("a1"));
  EXPECT_EQ(shift.status("r1"), Status::standby);
  EXPECT_THAT(shift.lines(), Not(Contains(HasSubstr("a0"))));
  shift.insist(event::ResourceUp{"a0"});
  EXPECT_EQ(shift.status("r1"), Status::queued);
}

TEST(Outage, AnArmThatDiesWithItsLoadGoesOnOnceItIsUp) {
  Shift shift(lone_arm(0, 2));
  shift.run_until(8);
  shift.insist(event::ResourceDown{"a0"});
  EXPECT_EQ(shift.status("r0"), Status::standby);
  EXPECT_THAT(shift.cancel("r0"), HasSubstr("a0.load is t0"));
  shift.clock(100);
  shift.insist(event::ResourceUp{"a0"});
  EXPECT_EQ(shift.status("r0"), Status::underway);
  EXPECT_EQ(shift.finish_of("r0"), 113);
}

TEST(Outage, TrafficGoesAroundASegmentThatIsDown) {
  Shift shift(RailCell{.segments = 5, .edges = both_ways(one_way_ring(5)), .arms = {0}, .jobs = {{2, 2}}});
  shift.insist(event::ResourceDown{"s1"});
  EXPECT_THAT(shift.offers(), ElementsAre("glide a0 s4"));
}

TEST(Outage, ARefusalDuringOneIsNoProof) {
  Shift shift(lone_arm(0, 0));
  shift.insist(event::ResourceDown{"a0"});
  const Answer answer = shift.submit(delivery("a", 0, 1));
  ASSERT_TRUE(answer.refusal);
  EXPECT_FALSE(answer.refusal->proved);
  EXPECT_THAT(answer.refusal->cause, HasSubstr("a0"));
}

}  // namespace
}  // namespace weft::test
