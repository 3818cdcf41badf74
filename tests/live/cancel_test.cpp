#include "shift.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Cancel, FreesTheTimeAndTheMovesThatOnlyItNeeded) {
  Shift shift(RailCell{.segments = 6, .edges = line(6), .arms = {0}});
  shift.submit(delivery("far", 4, 5));
  shift.submit(delivery("near", 1, 1));
  EXPECT_EQ(shift.cancel("far"), "");
  EXPECT_EQ(shift.status("far"), Status::canceled);
  EXPECT_THAT(shift.lines(), ElementsAre("0 glide a0 s1", "3 pick_up a0 near_tray", "9 rise a0",
                                         "11 put_down a0 near_tray p1", "16 rise a0"));
}

TEST(Cancel, AnArmThatMadeWayForItStaysWhereItIs) {
  Shift shift(RailCell{.segments = 5, .edges = line(5), .arms = {0, 2}, .jobs = {{0, 3}}});
  EXPECT_THAT(shift.lines(), testing::Contains(HasSubstr("glide a1")));
  shift.cancel("r0");
  EXPECT_THAT(shift.lines(), IsEmpty());
}

TEST(Cancel, LetsAMoveThatIsRunningEnd) {
  Shift shift(RailCell{.segments = 4, .edges = line(4), .arms = {0}, .jobs = {{3, 2}}});
  const ActionNumber move = shift.start("glide");
  EXPECT_EQ(shift.cancel("r0"), "");
  EXPECT_THAT(shift.lines(), ElementsAre("0 glide a0 s1"));
  shift.finish(move, 3);
  EXPECT_EQ(shift.attribute("a0", "segment"), "s1");
  EXPECT_EQ(shift.status("r0"), Status::canceled);
  EXPECT_THAT(shift.scheduler().standings(), IsEmpty());
}

TEST(Cancel, IsRefusedWhileTheItemIsInTheGripper) {
  Shift shift(RailCell{.segments = 4, .edges = line(4), .arms = {0}, .jobs = {{0, 3}}});
  for (const double time : {1, 7, 10}) {
    shift.run_until(time);
    EXPECT_THAT(shift.cancel("r0"), HasSubstr("a0.load is t0 until (put_down a0 t0 p3)"));
  }
  shift.run_to_the_end();
  EXPECT_EQ(shift.attribute("t0", "at"), "p3");
  EXPECT_THAT(shift.cancel("r0"), HasSubstr("completed already"));
}

TEST(Cancel, StopsAtTheNextSafePoint) {
  Shift shift(
      RailCell{.segments = 4, .edges = line(4), .arms = {0}, .spare_trays = {0}}.model(touring_domain()));
  shift.submit({.name = "tour", .task = {"tour", "u0", "p1", "p3"}});
  shift.run_until(9);
  EXPECT_EQ(shift.cancel("tour"), "");
  EXPECT_TRUE(shift.standing("tour").job->stopping);
  shift.run_to_the_end();
  EXPECT_EQ(shift.status("tour"), Status::canceled);
  EXPECT_EQ(shift.attribute("u0", "at"), "p1");
  EXPECT_EQ(shift.attribute("a0", "load"), "nothing");
  EXPECT_EQ(shift.attribute("a0", "pose"), "raised");
}

TEST(Cancel, DoesNotBreakASyncConstraint) {
  Shift shift(example("oven"));
  const std::string request = shift.scheduler().dispatch().at(0).request;
  shift.run_until(10);
  EXPECT_THAT(shift.cancel(request), HasSubstr("heat before"));
}

TEST(Cancel, CanBeRepeatedAndKnowsWhatItDoesNotKnow) {
  Shift shift(RailCell{.segments = 2, .edges = line(2), .arms = {0}, .jobs = {{0, 1}}});
  EXPECT_EQ(shift.cancel("R0"), "");
  EXPECT_EQ(shift.cancel("r0"), "");
  EXPECT_EQ(shift.scheduler().cancel("r1").value().kind, Rejection::Kind::unknown);
}

TEST(Cancel, ALaterRequestFindsTheItemWhereItStillIs) {
  Shift shift(RailCell{.segments = 4, .edges = line(4), .arms = {0}, .spare_trays = {0}});
  shift.submit({.name = "out", .task = {"deliver", "u0", "p3"}});
  shift.submit({.name = "back", .task = {"deliver", "u0", "p1"}});
  shift.cancel("out");
  EXPECT_EQ(shift.finish_of("back"), 18);
}

}  // namespace
}  // namespace weft::test
