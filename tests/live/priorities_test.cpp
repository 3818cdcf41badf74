#include "shift.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Each request takes 15 on the one arm.
class Priorities : public testing::Test {
 protected:
  Answer submit(const std::string& name, int priority, double due) {
    Submission submission = delivery(name, 0, 0);
    submission.priority = priority;
    submission.due = at(due);
    return shift.submit(submission);
  }

  Shift shift{RailCell{.segments = 2, .edges = line(2), .arms = {0}}};
};

TEST_F(Priorities, AnUrgentRequestDelaysOthersWithinTheirWindows) {
  submit("a", 0, 100);
  submit("b", 0, 100);
  EXPECT_THAT(submit("urgent", 1, 100).displaced, IsEmpty());
  EXPECT_EQ(shift.finish_of("urgent"), 15);
  EXPECT_EQ(std::max(shift.finish_of("a"), shift.finish_of("b")), 45);
}

TEST_F(Priorities, ItDisplacesNobodyIfItCanWait) {
  submit("a", 0, 15);
  EXPECT_THAT(submit("urgent", 1, 100).displaced, IsEmpty());
  EXPECT_EQ(shift.finish_of("urgent"), 30);
}

TEST_F(Priorities, ItDisplacesOneAndTheLeastImportant) {
  submit("a", 1, 45);
  submit("b", 0, 45);
  submit("c", 1, 45);
  EXPECT_THAT(submit("urgent", 2, 15).displaced, ElementsAre("b"));
  EXPECT_EQ(shift.status("b"), Status::standby);
  EXPECT_THAT(shift.standing("b").job->cause, HasSubstr("urgent"));
  EXPECT_FALSE(shift.standing("b").finish);
}

TEST_F(Priorities, OneLongRequestGoesRatherThanTwoShortOnes) {
  Shift wide(RailCell{.segments = 7, .edges = line(7), .arms = {0}});
  std::vector<Submission> all{delivery("a", 0, 0), delivery("b", 0, 0), delivery("long", 0, 6),
                              delivery("urgent", 0, 3)};
  all.back().priority = 1;
  Answer answer;
  for (Submission& submission : all) {
    submission.due = at(63);
    answer = wide.submit(submission);
  }
  EXPECT_THAT(answer.displaced, ElementsAre("long"));
}

TEST_F(Priorities, EqualsAreNotDisplacedAndTheRefusalMakesAnOffer) {
  submit("a", 1, 15);
  const Answer answer = submit("b", 1, 20);
  ASSERT_TRUE(answer.refusal);
  EXPECT_FALSE(answer.refusal->proved);
  EXPECT_EQ(answer.earliest_finish, at(30));
}

TEST_F(Priorities, AnOfferDisplacesWhereNothingElseHelps) {
  Shift narrow(RailCell{.segments = 3, .edges = line(3), .arms = {0, 2}, .spare_trays = {1}});
  narrow.submit({.name = "west", .task = {"deliver", "u0", "p0"}});
  const Answer answer =
      narrow.submit({.name = "east", .task = {"deliver", "u0", "p2"}, .due = at(5), .priority = 1});
  EXPECT_EQ(answer.earliest_finish, at(21));
}

TEST_F(Priorities, WhatHasBegunIsNotDisplaced) {
  submit("a", 0, 15);
  shift.start("pick_up");
  const Answer answer = submit("urgent", 5, 20);
  EXPECT_TRUE(answer.refusal);
  EXPECT_EQ(answer.earliest_finish, at(30));
}

TEST_F(Priorities, TheDisplacedComeBackWhenThereIsRoom) {
  submit("a", 0, 20);
  submit("urgent", 1, 15);
  EXPECT_EQ(shift.status("a"), Status::standby);
  shift.cancel("urgent");
  EXPECT_EQ(shift.status("a"), Status::queued);
  EXPECT_EQ(shift.finish_of("a"), 15);
}

TEST_F(Priorities, AnEarlyFinishMakesRoomToo) {
  submit("a", 0, 27);
  submit("urgent", 1, 15);
  shift.finish(shift.start("pick_up"), 3);
  EXPECT_EQ(shift.finish_of("a"), 27);
}

TEST_F(Priorities, ARequestInStandbyFailsOnceItsDueDateHasPassed) {
  submit("a", 0, 20);
  submit("urgent", 1, 15);
  shift.run_to_the_end();
  shift.clock(21);
  EXPECT_EQ(shift.status("a"), Status::failed);
  EXPECT_THAT(shift.standing("a").job->cause, HasSubstr("passed in standby"));
}

TEST_F(Priorities, ARequestInStandbyCanBeCanceled) {
  submit("a", 0, 20);
  submit("urgent", 1, 15);
  shift.cancel("a");
  shift.cancel("urgent");
  EXPECT_EQ(shift.status("a"), Status::canceled);
  EXPECT_THAT(shift.lines(), IsEmpty());
}

}  // namespace
}  // namespace weft::test
