#include "service/report.hpp"

#include <gmock/gmock.h>

namespace weft::trials {
namespace {

using testing::HasSubstr;

Samples counting_down(int from) {
  Samples samples;
  for (int time = from; time > 0; --time) {
    samples.add(time);
  }
  return samples;
}

TEST(TrialReport, PercentilesGoByRank) {
  EXPECT_EQ(counting_down(500).percentile(99), 495);
  EXPECT_EQ(counting_down(20).percentile(99), 20);
  EXPECT_EQ(counting_down(5).percentile(50), 3);
  EXPECT_EQ(Samples{}.percentile(50), 0);
}

TEST(TrialReport, OneMissIsAMiss) {
  Report report;
  report.add_service({}, {.submission = counting_down(11)});
  EXPECT_FALSE(report.missed());
  report.add_library({}, {.submission = counting_down(11)});
  report.add(Crowd{.clients = 16, .requests = 8});
  EXPECT_TRUE(report.missed());
  EXPECT_THAT(report.text(), HasSubstr("at most 25 ms: 11.00 ms  ok\n"));
  EXPECT_THAT(report.text(), HasSubstr("at most 10 ms: 11.00 ms  MISSED\n"));
}

TEST(TrialReport, GrowthIsJudgedBetweenTheWindows) {
  const Window early{counting_down(3), counting_down(3), 1'000'000, 100};
  const Window late{counting_down(3), counting_down(3), 1'400'000, 100};
  Report report;
  report.add(Items::reused, {.requests = 1000, .early = early, .late = late, .completed = 1000});
  EXPECT_THAT(report.text(), HasSubstr("grows by 500 bytes a request"));
  EXPECT_THAT(report.text(), HasSubstr("memory, late over early, at most 1.1: 1.40  MISSED\n"));
  EXPECT_THAT(report.text(), HasSubstr("time points, late over early, at most 1.5: 1.00  ok\n"));
}

}  // namespace
}  // namespace weft::trials
