#include <gmock/gmock.h>

#include <weft/core/error.hpp>

#include "recorded_cell.hpp"
#include "support/models.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

using simulation::Cell;
using simulation::Options;
using testing::IsEmpty;

/// Two glides to the tray until 6, and then a delivery two segments on until 27.
Model one_delivery() {
  return RailCell{3, line(3), {0}, {{2, 0}}}.model();
}

Options calm_but(double Options::*share, double value) {
  Options options = calm;
  options.*share = value;
  return options;
}

Time finish_of(RecordedCell& run) {
  return run.scheduler.standing("r0")->finish.value();
}

TEST(SimulatedCell, KeepsToThePlanWithoutMishaps) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(7);
  EXPECT_EQ(run.scheduler.now(), Time::units(7));
  EXPECT_EQ(run.scheduler.running().at(0).name, "pick_up");
  run.run_until(100);
  EXPECT_EQ(run.count(Status::completed), 1U);
  EXPECT_EQ(finish_of(run), Time::units(27));
}

TEST(SimulatedCell, StartsAtAReleaseThoughNothingElseHappensThen) {
  RecordedCell run(RailCell{1, {}, {0}, {{0, 0, "release_time = 12.5"}}}.model(), calm);
  run.run_until(100);
  EXPECT_EQ(finish_of(run), Time::ticks(27'500));
}

TEST(SimulatedCell, LeavesAClockThatIsAheadAlone) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(10);
  run.run_until(5);
  EXPECT_EQ(run.scheduler.now(), Time::units(10));
}

TEST(SimulatedCell, FinishesLateAndEarlyAsAsked) {
  RecordedCell late(one_delivery(), calm_but(&Options::late_share, 1));
  RecordedCell early(one_delivery(), calm_but(&Options::early_share, 1));
  late.run_until(100);
  early.run_until(100);
  EXPECT_GT(finish_of(late), Time::units(28));
  EXPECT_LT(finish_of(late), Time::units(44));
  EXPECT_GT(finish_of(early), Time::units(18));
  EXPECT_LT(finish_of(early), Time::units(26));
}

TEST(SimulatedCell, GetsTheWorkDoneThroughFailures) {
  RecordedCell run(RailCell{6, line(6), {0, 5}, {{0, 3}, {5, 2}, {1, 4}}}.model(),
                   calm_but(&Options::failure_share, 0.3));
  run.run_until(2000);
  EXPECT_EQ(run.count(Status::completed), 3U);
  EXPECT_GT(run.actions(Phase::failed).size(), 3U);
  EXPECT_THAT(run.scheduler.ledger().jobs, IsEmpty());
}

TEST(SimulatedCell, TheSeedDecidesAndNotTheCutsInTime) {
  const auto history = [](std::uint64_t seed, int step) {
    RecordedCell run(example_model("rail_cell"), {.seed = seed, .failure_share = 0.05});
    for (int time = step; time <= 420; time += step) {
      run.run_until(time);
    }
    return run.actions(Phase::done);
  };
  EXPECT_TRUE(history(1, 420) == history(1, 7));
  EXPECT_FALSE(history(1, 420) == history(2, 420));
}

TEST(SimulatedCell, TakesUpRunningActionsAndEndsOutagesAfterARestart) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(7);
  ASSERT_FALSE(run.scheduler.report(event::ResourceDown{"s1"}));
  run.restart(calm);
  run.run_until(200);
  EXPECT_THAT(run.scheduler.ledger().tallies.down, IsEmpty());
  EXPECT_EQ(run.count(Status::completed), 1U);
}

TEST(SimulatedCell, ObservesAMoveThatHadFailedBeforeARestart) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(1);
  ASSERT_FALSE(run.scheduler.report(event::Failed{run.scheduler.running().at(0).number}));
  ASSERT_THAT(run.actions(Phase::failed).at(0).blocked, testing::Not(IsEmpty()));
  run.restart(calm);
  run.run_until(100);
  EXPECT_EQ(finish_of(run), Time::units(28));
}

TEST(SimulatedCell, LeavesDownWhatAUserTakesDown) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(1);
  ASSERT_FALSE(run.scheduler.report(event::ResourceDown{"a0"}));
  run.run_until(500);
  EXPECT_EQ(run.count(Status::completed), 0U);
  ASSERT_FALSE(run.scheduler.report(event::ResourceUp{"a0"}));
  run.run_until(600);
  EXPECT_EQ(run.count(Status::completed), 1U);
}

TEST(SimulatedCell, GoesOnAfterAUserHasFinishedItsAction) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(1);
  ASSERT_FALSE(run.scheduler.report(event::Finished{run.scheduler.running().at(0).number}));
  run.run_until(100);
  EXPECT_EQ(finish_of(run), Time::units(25));
}

TEST(SimulatedCell, GoesOnAfterTheJournalHasThrown) {
  RecordedCell run(one_delivery(), calm);
  run.run_until(1);
  run.scheduler.set_journal([](const Change& /*change*/) { throw std::runtime_error("the disk is full"); });
  EXPECT_THROW(run.run_until(100), std::runtime_error);
  run.scheduler.set_journal([](const Change& /*change*/) {});
  run.run_until(100);
  EXPECT_EQ(finish_of(run), Time::units(27));
}

TEST(SimulatedCell, ReturnsAtTheStop) {
  RecordedCell run(one_delivery(), {});
  const std::atomic<bool> raised = true;
  run.cell.run_until(run.scheduler, Time::infinity(), {.stop = {.interrupt = &raised}});
  EXPECT_EQ(run.scheduler.now(), Time{});
}

TEST(SimulatedCell, TheTypicalDurationIsTheMedianOfTheActions) {
  EXPECT_EQ(Cell(one_delivery()).typical_duration(), Time::units(5));
  const auto typical_of = [](const std::string& duration) {
    const std::string domain =
        "(define (domain d) (:functions (size ?x)) (:action work :parameters (?x) " + duration + "))";
    return Cell(read_model(domain, R"((define (problem p) (:domain d) (:objects a b c)
                                        (:init (= (size a) 1) (= (size b) 4) (= (size c) 90))))"))
        .typical_duration();
  };
  EXPECT_EQ(typical_of(":duration (= ?duration (+ 1 (* 2 (size ?x))))"), Time::units(9));
  EXPECT_EQ(typical_of(":duration (and (>= ?duration 3) (<= ?duration 50))"), Time::units(3));
  EXPECT_EQ(typical_of(""), Time::units(1));
}

TEST(SimulatedCell, RefusesSharesThatAreNone) {
  EXPECT_THROW(Cell(one_delivery(), {.failure_share = -0.1}), InputError);
  EXPECT_THROW(Cell(one_delivery(), {.late_share = 0.7, .early_share = 0.7}), InputError);
}

}  // namespace
}  // namespace weft::test
