// Small versions of the trials of bench/service, against the real program.

#include "service/trials.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include "service/line.hpp"
#include "support/process.hpp"

namespace weft::trials {
namespace {

class Trials : public testing::Test {
 protected:
  test::Scratch scratch;
  Setting setting{WEFT_PROGRAM, scratch.path("trial"), 1};
};

TEST_F(Trials, KillsLoseNothingAcknowledged) {
  const Kills kills = kill_repeatedly(15, setting);
  EXPECT_GT(kills.acknowledged, 0);
  EXPECT_EQ(kills.lost, 0);
  EXPECT_EQ(kills.quiet, 3);
  EXPECT_EQ(kills.changed_plans, 0);
}

TEST_F(Trials, SixteenClientsLoseAndDuplicateNothing) {
  const Crowd crowd = crowd_in(16, 3, setting);
  EXPECT_EQ(crowd.requests, 96);
  EXPECT_EQ(crowd.lost, 0);
  EXPECT_EQ(crowd.duplicated, 0);
}

TEST_F(Trials, ADiskThatFillsUpLosesNothingOverAKill) {
  Server server{setting, Rail{}, {"--effort", "0"}};
  rlimit limit{};
  ::getrlimit(RLIMIT_FSIZE, &limit);
  limit.rlim_cur = 200'000;
  ASSERT_EQ(::prlimit(server.process(), RLIMIT_FSIZE, &limit, nullptr), 0);
  HttpLine before{server.port()};
  Workload workload{Rail{}, 1};
  Submission last;
  std::size_t accepted = 0;
  const auto fill = [&] {
    for (; accepted < 1000; ++accepted) {
      last = workload.with_new_item("r" + std::to_string(accepted));
      ASSERT_TRUE(before.submit(last));
    }
  };
  EXPECT_THAT(fill, testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("answered 507")));
  EXPECT_GT(accepted, 0);
  const std::string plan = before.get("/v1/plan");

  server.kill();
  server.start();
  HttpLine after{server.port()};
  EXPECT_EQ(after.get("/v1/plan"), plan);
  EXPECT_EQ(after.statuses().size(), accepted);
  EXPECT_TRUE(after.submit(last));
}

TEST_F(Trials, FinishedWorkLeavesTheNetworkAndStaysInTheStore) {
  for (const Items items : {Items::reused, Items::new_each_time}) {
    const Endurance run = endure(600, items, setting);
    EXPECT_EQ(run.completed, 600);
    EXPECT_EQ(run.late.submission.count(), 60);
    EXPECT_LT(run.late.most_points, 2 * run.early.most_points);
  }
}

TEST_F(Trials, EveryKindOfCallIsTimed) {
  const Load load{.rail = {.blocks = 12, .arms = 3}, .pending = 20, .submissions = 5, .others = 3};
  for (const Latencies& times : {time_library(load, 1), time_service(load, setting)}) {
    EXPECT_EQ(times.submission.count(), 5);
    for (const Samples& others : {times.urgent, times.cancel, times.late_finish, times.dispatch}) {
      EXPECT_EQ(others.count(), 3);
    }
  }
}

TEST_F(Trials, TheStoreHasThePlanThroughMishaps) {
  const Mishaps mishaps = suffer_mishaps(2000, 1);
  EXPECT_EQ(mishaps.invalid, 0);
  EXPECT_EQ(mishaps.changed_plans, 0);
  EXPECT_THAT((std::vector{mishaps.submissions, mishaps.cancellations, mishaps.delays, mishaps.failures,
                           mishaps.outages}),
              testing::Each(testing::Gt(0)));
}

}  // namespace
}  // namespace weft::trials
