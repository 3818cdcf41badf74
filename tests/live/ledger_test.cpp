#include <stdexcept>

#include <weft/rail/rail.hpp>
#include <weft/scheduler/backstage.hpp>

#include "shift.hpp"

namespace weft::test {
namespace {

/// Submitted in an order that makes the arm go to and fro.
void submit_badly(Shift& shift) {
  for (int index = 0; index < 6; ++index) {
    const int place = index % 2 == 0 ? 0 : 7;
    shift.submit(delivery("r" + std::to_string(index), place, place));
  }
}

RailCell long_rail() {
  return {.segments = 8, .edges = line(8), .arms = {0}};
}

TEST(Journal, AChangeThatItRefusesIsUndone) {
  Scheduler scheduler(RailCell{.segments = 3, .edges = line(3), .arms = {0}, .jobs = {{0, 1}}}.model(),
                      {rail::make_plugin()});
  scheduler.plan_all();
  const ActionNumber first = scheduler.dispatch().at(0).number;
  const std::vector<std::string> plan = lines_of(scheduler.model(), scheduler.plan());
  scheduler.set_journal([](const Change&) { throw std::runtime_error("full"); });
  EXPECT_THROW(scheduler.submit(delivery("a", 1, 2)), std::runtime_error);
  EXPECT_THROW(scheduler.cancel("r0"), std::runtime_error);
  EXPECT_THROW(scheduler.report(event::Started{first}), std::runtime_error);
  EXPECT_EQ(lines_of(scheduler.model(), scheduler.plan()), plan);
  EXPECT_EQ(scheduler.standing("r0").value().job->status, Status::queued);
  scheduler.set_journal({});
  EXPECT_FALSE(scheduler.submit(delivery("a", 1, 2)).refusal);
}

TEST(Ledger, FinishedWorkLeavesTheNetwork) {
  Scheduler scheduler(RailCell{.segments = 2, .edges = line(2), .arms = {0}, .spare_trays = {0}}.model(),
                      {rail::make_plugin()});
  std::vector<std::size_t> most_points(2);
  for (std::size_t count = 0; count < 2400; ++count) {
    scheduler.submit({.name = std::to_string(count), .task = {"deliver", "u0", "p0"}});
    for (std::vector<Order> next; !(next = scheduler.dispatch()).empty();) {
      scheduler.report(std::vector<Event>{event::Started{next[0].number},
                                          event::Clock{scheduler.now() + next[0].duration},
                                          event::Finished{next[0].number}});
    }
    most_points[count / 1200] = std::max(most_points[count / 1200], Backstage::network_size(scheduler));
  }
  EXPECT_EQ(scheduler.now(), at(2400 * 15));
  EXPECT_LE(most_points[1], most_points[0] + 20);
  EXPECT_TRUE(scheduler.ledger().jobs.empty());
}

TEST(Improvement, ShortensTheFutureAndKeepsWhatWasDispatched) {
  Shift shift(long_rail());
  submit_badly(shift);
  const Time before = shift.scheduler().plan().makespan();
  const Order offered = shift.scheduler().dispatch().at(0);
  Improvement improvement = shift.scheduler().begin_improvement();
  ASSERT_TRUE(improvement.search());
  EXPECT_EQ(shift.scheduler().plan().makespan(), before);
  EXPECT_EQ(shift.scheduler().adopt(improvement), Adoption::adopted);
  shift.audit();
  EXPECT_EQ(shift.scheduler().plan().makespan(), at(6 * 15 + 7 * 3));
  EXPECT_EQ(shift.scheduler().dispatch().at(0).number, offered.number);
}

TEST(Improvement, KeepsWhatWasDispatchedBeforeAQuoteThatUpsetThePlan) {
  Shift shift(long_rail());
  submit_badly(shift);
  const Order offered = shift.scheduler().dispatch().at(0);
  Submission upsetting = delivery("upsetting", 1, 2);
  upsetting.facts.push_back({"above", {"s0", "p1"}, true});
  shift.scheduler().quote(upsetting);
  shift.scheduler().improve();
  EXPECT_EQ(shift.scheduler().dispatch().at(0).number, offered.number);
}

TEST(Improvement, CatchesUpWithWhatHappenedMeanwhile) {
  Shift shift(long_rail());
  submit_badly(shift);
  shift.offers();
  Improvement improvement = shift.scheduler().begin_improvement();
  ASSERT_TRUE(improvement.search());
  shift.run_until(7);
  shift.submit(delivery("meanwhile", 7, 7));
  const Time before = shift.scheduler().plan().makespan();
  EXPECT_EQ(shift.scheduler().adopt(improvement), Adoption::stale);
  ASSERT_TRUE(improvement.search());
  EXPECT_EQ(shift.scheduler().adopt(improvement), Adoption::adopted);
  shift.audit();
  EXPECT_LT(shift.scheduler().plan().makespan(), before);
  shift.run_to_the_end();
  EXPECT_EQ(shift.status("meanwhile"), Status::completed);
}

}  // namespace
}  // namespace weft::test
