#include <set>

#include <gmock/gmock.h>

#include <weft/core/random.hpp>

#include "recorded_cell.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

simulation::Options only_customers() {
  simulation::Options options = calm;
  options.makes_up_requests = true;
  return options;
}

const std::string& argument_of(const Model& model, const Job& job, std::size_t index) {
  return model.name(job.request.network.subtasks.front().args[index].constant.object());
}

TEST(Customers, AskForTheProblemsTaskWithOtherObjectsButNoPlaceholders) {
  RecordedCell run(example_model("rail_cell"), only_customers());
  run.run_until(1500);
  std::set<std::string> named;
  std::set<int> priorities;
  std::set<bool> has_due;
  for (const auto& [number, job] : run.jobs) {
    if (!job->origin.valid()) {
      EXPECT_EQ(job->request.name, "sim-" + std::to_string(static_cast<std::uint64_t>(number)));
      named.insert({argument_of(run.model, *job, 0), argument_of(run.model, *job, 1)});
      priorities.insert(job->request.priority);
      has_due.insert(job->request.due.finite());
    }
  }
  EXPECT_THAT(named, testing::UnorderedElementsAre("blanks", "gears", "shafts", "samples", "intake", "mill",
                                                   "washer", "gauge", "packer", "outlet"));
  EXPECT_THAT(priorities, testing::ElementsAre(0, 1));
  EXPECT_THAT(has_due, testing::ElementsAre(false, true));
}

TEST(Customers, NameNoResourceOfAPendingRequest) {
  RecordedCell run(example_model("rail_cell"), only_customers());
  for (int time = 5; time <= 500; time += 5) {
    run.run_until(time);
    std::set<std::string> trays;
    for (const auto& [number, job] : run.scheduler.ledger().jobs) {
      ASSERT_TRUE(job->has_ended() || trays.insert(argument_of(run.model, *job, 0)).second) << time;
    }
  }
  EXPECT_GT(run.count(Status::completed), 10U);
}

TEST(Customers, DropWhatIsRefused) {
  // The spare tray and its station lie beyond the end of the track.
  RecordedCell run(RailCell{3, line(2), {0}, {{0, 1}}, {2}}.model(), only_customers());
  run.run_until(500);
  EXPECT_GT(run.count(Status::completed), 5U);
  EXPECT_EQ(run.count(Status::standby) + run.count(Status::failed), 0U);
}

TEST(Customers, FindAnotherNameWhereAUserHasTakenTheirs) {
  RecordedCell run(RailCell{2, line(2), {0}, {{0, 1}}, {0}}.model(), only_customers());
  ASSERT_FALSE(run.scheduler.submit({.name = "SIM-3", .task = {"deliver", "u0", "p1"}}).refusal);
  run.run_until(300);
  EXPECT_GT(run.count(Status::completed), 5U);
}

TEST(Customers, StayAwayFromAProblemWithoutRequests) {
  RecordedCell run(RailCell{2, line(2), {0}, {}, {0}}.model(), {});
  run.run_until(1000);
  EXPECT_EQ(run.scheduler.now(), Time::units(1000));
  EXPECT_THAT(run.jobs, testing::IsEmpty());
}

/// Cancels a request, or ends or fails an action, behind the cell's back.
void meddle(Scheduler& scheduler, Random& random) {
  const std::vector<Standing> standings = scheduler.standings();
  const std::vector<Order> running = scheduler.running();
  const std::size_t choice = random.below(3);
  if (choice == 0 && !standings.empty()) {
    scheduler.cancel(standings[random.below(standings.size())].job->request.name);
  } else if (!running.empty()) {
    const ActionNumber number = running[random.below(running.size())].number;
    scheduler.report(choice == 1 ? Event{event::Finished{number}} : Event{event::Failed{number}});
  }
}

class BusyExample : public testing::TestWithParam<std::string> {};

TEST_P(BusyExample, StaysAtWorkThroughMishapsUsersAndRestarts) {
  RecordedCell run(example_model(GetParam()), {.seed = 1});
  Random random(2);
  std::size_t completed = 0;
  for (std::uint64_t shift = 0; shift < 4; ++shift) {
    for (int hour = 0; hour < 10; ++hour) {
      run.cell.run_until(run.scheduler, run.scheduler.now() + run.cell.typical_duration() * 15);
      meddle(run.scheduler, random);
    }
    EXPECT_GT(run.count(Status::completed), completed + 3) << "in shift " << shift;
    completed = run.count(Status::completed);
    run.restart({.seed = shift});
  }
  EXPECT_GT(run.outages, 2U);
}

INSTANTIATE_TEST_SUITE_P(Customers, BusyExample, testing::Values("rail_cell", "oven", "tray"),
                         [](const auto& example) { return example.param; });

}  // namespace
}  // namespace weft::test
