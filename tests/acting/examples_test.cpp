#include <weft/acting/bridge.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>

#include "acting/dirt.hpp"
#include "acting/rail_arms.hpp"
#include "acting/spring_door.hpp"
#include "acting/studies.hpp"
#include "support/paths.hpp"
#include "workshop.hpp"

namespace weft::test {
namespace {

Model rail_cell() {
  const std::filesystem::path folder = source_dir() / "examples/rail_cell";
  return hddl::read_files(folder / "domain.hddl", folder / "problem.hddl").model;
}

TEST(DirtCollection, PlanningAndTalkingPay) {
  const std::vector<examples::Study::Row> rows = examples::study_four_roombas({.count = 10}, 20).rows;
  EXPECT_GT(rows[0].sample.mean(), 1.5 * rows[3].sample.mean()) << "with and without a planner";
  EXPECT_GT(rows[1].sample.mean(), 1.1 * rows[2].sample.mean()) << "with and without talking";
}

TEST(DirtCollection, EachPileIsCollectedOnceAndTheSeedFixesTheRun) {
  Random layout(3);
  double all = 0;
  for (const examples::Pile& pile : examples::scattered_piles(10, layout)) {
    all += pile.value;
  }
  EXPECT_EQ(examples::collect_dirt({.seconds = 500}, {examples::Tactic::greedy, false}, 3, 0), all);
  EXPECT_EQ(examples::delegate_dirt({}, {.rollouts = 20}, 20, 1, 2),
            examples::delegate_dirt({}, {.rollouts = 20}, 20, 1, 2));
}

TEST(SpringDoor, TheManagerTheCarrierAndTheHelperAllChooseWell) {
  // The robot in room 0 lifts the box, the one in room 1 holds the short door and lets go, and the box is put
  // down.
  const examples::Building building{.doors = {{0, 1, 2, true}, {0, 2, 9}, {2, 1, 9}},
                                    .robots = {2, 0, 1},
                                    .box = 0,
                                    .target = 1,
                                    .failure_share = 0};
  const acting::Result result = examples::relocate_box(building, {});
  EXPECT_TRUE(result.succeeded) << result.cause;
  EXPECT_EQ(result.cost, 1 + 1 + 2 + 1 + 1);
}

TEST(RailActors, DeliverEveryRequestThoughCommandsFail) {
  const Model model = rail_cell();
  std::size_t mended = 0;
  std::size_t reported = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const examples::Shift shift = examples::work_a_shift(model, 0.05, seed);
    EXPECT_EQ(shift.delivered, 4) << seed;
    EXPECT_EQ(shift.collisions, 0) << seed;
    mended += shift.failed_commands - shift.failed_actions;
    reported += shift.failed_actions;
  }
  EXPECT_GT(mended, 20);
  EXPECT_GT(reported, 20);
}

TEST(RailActors, AnArmThatKeepsFailingIsTakenOutOfService) {
  const examples::Shift shift = examples::work_a_shift(rail_cell(), 1, 0);
  EXPECT_EQ(shift.delivered, 0);
  EXPECT_THAT(shift.failed_actions, testing::AllOf(testing::Ge(10), testing::Le(20)));
}

using Bridging = Workshop;

TEST_F(Bridging, WhatRanBeforeARestartIsReportedAsFailed) {
  Scheduler scheduler(rail_cell(), {rail::make_plugin()});
  scheduler.plan_all();
  const Order orphan = scheduler.dispatch().front();
  ASSERT_FALSE(scheduler.report(event::Started{orphan.number}));
  domain.task<std::string, std::string>("glide");
  domain.task<std::string, std::string>("pick_up");
  std::vector<ActionNumber> observed;
  acting::Bridge bridge(scheduler);
  for (const char* const name : {"west", "east"}) {
    bridge.add(hire(name), [&](const Order& order, const acting::Result& /*result*/) {
      observed.push_back(order.number);
      return std::vector<Statement>{};
    });
  }
  bridge.advance({});
  EXPECT_THAT(observed, ElementsAre(orphan.number));
}

TEST_F(Bridging, AnActionThatNoActorKnowsIsAnErrorAndDoesNotStart) {
  Scheduler scheduler(rail_cell(), {rail::make_plugin()});
  scheduler.plan_all();
  acting::Bridge bridge(scheduler);
  EXPECT_THROW(bridge.add(hire("stranger"), {}), InputError);
  bridge.add(hire("west"), {});
  bridge.add(hire("east"), {});
  EXPECT_THAT([&] { bridge.advance({}); }, testing::ThrowsMessage<InputError>(HasSubstr("knows no task")));
  EXPECT_TRUE(scheduler.running().empty());
}

}  // namespace
}  // namespace weft::test
