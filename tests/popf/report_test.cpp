#include "popf/report.hpp"

#include <gmock/gmock.h>

namespace weft::test {
namespace {

using popf::Result;
using popf::Results;
using popf::Verdict;
using testing::HasSubstr;

Result solved(std::int64_t makespan, double seconds) {
  return {Verdict::valid, seconds, 8, Time::units(makespan)};
}

Results two_problems() {
  return {{{"small", 5, 5, solved(700, 0.01), solved(500, 0.2), solved(625, 3)},
           {"large", 5, 10, solved(1400, 0.02), solved(900, 0.4), Result{Verdict::out_of_memory, 21, 5100}}}};
}

TEST(Report, TheTableHasEachPlannerAndTheMeanRatio) {
  const std::string table = write_table(two_problems());
  EXPECT_THAT(table,
              HasSubstr("| large   |            1400 | 0.020 |   8 |  900 | 0.400 |   8 | memory cap |"));
  EXPECT_THAT(table,
              HasSubstr("- Weft solves 2 of 2. On the 1 that POPF solves too, its makespan averages 0.800"));
  EXPECT_THAT(table, HasSubstr("- POPF solves 1 of 2."));
}

TEST(Report, EachTargetCanBeMissed) {
  EXPECT_FALSE(check_targets(two_problems()).missed);
  const auto with_weft_at = [](const Result& result) {
    Results results = two_problems();
    results.rows[0].weft = result;
    EXPECT_TRUE(check_targets(results).missed);
    return check_targets(results).lines;
  };
  EXPECT_THAT(with_weft_at({Verdict::invalid}), HasSubstr("valid: 3 of 4  MISSED"));
  EXPECT_THAT(with_weft_at(solved(500, 1.5)), HasSubstr("1.500 s  MISSED"));
  EXPECT_THAT(with_weft_at(solved(626, 0.1)), HasSubstr("finishes: 0 of 1  MISSED"));
  for (const std::size_t row : {0U, 1U}) {
    Results broken = two_problems();
    broken.rows[row].popf = Result{Verdict::invalid};
    EXPECT_TRUE(check_targets(broken).missed);
  }
}

TEST(Report, ThePlotMarksARunWithoutAPlanOnlyByItsTime) {
  const std::string plot = write_plot(two_problems());
  const auto count = [&](std::string_view marker) {
    int found = 0;
    for (std::size_t at = plot.find(marker); at != std::string::npos; at = plot.find(marker, at + 1)) {
      ++found;
    }
    return found;
  };
  // Each marker is in the legend too.
  EXPECT_EQ(count("\"#dot\""), 5);
  EXPECT_EQ(count("\"#square\""), 3);
  EXPECT_EQ(count("\"#cross\""), 2);
}

}  // namespace
}  // namespace weft::test
