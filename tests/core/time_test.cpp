#include <cmath>

#include <gtest/gtest.h>

#include <weft/core/time.hpp>

namespace weft {
namespace {

TEST(Time, RoundsToThousandths) {
  EXPECT_EQ(Time::from_number(149.2), Time::ticks(149'200));
  EXPECT_EQ(Time::from_number(0.0016), Time::ticks(2));
}

TEST(Time, RefusesNumbersPastTheLimit) {
  EXPECT_EQ(Time::from_number(1e12), Time::limit());
  EXPECT_FALSE(Time::from_number(1.1e12));
  EXPECT_FALSE(Time::from_number(-1e300));
  EXPECT_FALSE(Time::from_number(std::nan("")));
}

TEST(Time, PrintsForPlansAndForMessages) {
  EXPECT_EQ(Time::units(40).fixed(), "40.000");
  EXPECT_EQ(Time::ticks(-5).fixed(), "-0.005");
  EXPECT_EQ(Time::units(100).brief(), "100");
  EXPECT_EQ(Time::ticks(2500).brief(), "2.5");
  EXPECT_EQ(Time{}.brief(), "0");
  EXPECT_EQ(Time::infinity().brief(), "+inf");
}

}  // namespace
}  // namespace weft
