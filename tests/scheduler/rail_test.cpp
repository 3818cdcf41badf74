#include <filesystem>

#include <weft/hddl_ext/reader.hpp>

#include "harness.hpp"
#include "support/paths.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Rail, MovesComeFromRepair) {
  const Planned planned(RailCell{4, line(4), {0}, {{1, 3}}}.model());
  EXPECT_THAT(planned.lines(), ElementsAre("0 glide a0 s1", "3 pick_up a0 t0", "9 rise a0", "11 glide a0 s2",
                                           "14 glide a0 s3", "17 put_down a0 t0 p3", "22 rise a0"));
  EXPECT_TRUE(planned.action("glide a0 s1").repair);
  EXPECT_FALSE(planned.action("pick_up").repair);
}

TEST(Rail, NoRequestsMakeAnEmptyPlan) {
  const Planned planned(RailCell{3, line(3), {0, 2}}.model());
  EXPECT_THAT(planned.lines(), IsEmpty());
  EXPECT_THAT(planned.refusals(), IsEmpty());
}

TEST(Rail, TheNearerArmIsChosen) {
  const Planned planned(RailCell{9, line(9), {0, 8}, {{6, 5}}}.model());
  EXPECT_EQ(planned.start("pick_up a1"), 6);
}

TEST(Rail, AnOptionCapOfOneTakesTheFirstArm) {
  const Planned planned(RailCell{9, line(9), {0, 8}, {{6, 5}}}.model(), {.option_cap = 1});
  EXPECT_EQ(planned.start("pick_up a0"), 18);
}

TEST(Rail, IdleArmsArePushedAsideInGoodTime) {
  const Planned planned(RailCell{5, line(5), {0, 1, 2}, {{0, 2}}}.model());
  EXPECT_EQ(planned.start("glide a2 s4"), 3);
  EXPECT_EQ(planned.start("glide a1 s3"), 6);
  EXPECT_EQ(planned.makespan(), 15 + 2 * 3);
}

TEST(Rail, ArmsWorkSideBySide) {
  EXPECT_EQ(Planned(RailCell{6, line(6), {0, 5}, {{0, 1}, {5, 4}}}.model()).makespan(), 18);
}

TEST(Rail, AnArmWaitsInPlaceForARelease) {
  const Planned planned(RailCell{4, line(4), {0}, {{2, 3, "release_time = 50"}}}.model());
  EXPECT_EQ(planned.end("glide a0 s2"), 6);
  EXPECT_EQ(planned.start("pick_up"), 50);
}

TEST(Rail, ArmsPassAtASiding) {
  const Planned planned(
      RailCell{6, both_ways({{0, 1}, {1, 2}, {2, 3}, {3, 4}, {2, 5}}), {0, 4}, {{0, 4}}}.model());
  EXPECT_EQ(planned.end("glide a1 s5"), 9);
  EXPECT_EQ(planned.makespan(), 15 + 4 * 3);
}

TEST(Rail, AOneWayRingIsGoneRound) {
  EXPECT_EQ(Planned(RailCell{5, one_way_ring(5), {1}, {{1, 0}}}.model()).makespan(), 15 + 4 * 3);
}

TEST(Rail, TheNearestOfSeveralBlocksServesAStation) {
  RailCell cell{6, line(6), {0}, {{0, 5}}};
  cell.facts = "(above s2 p5) (above s4 p5)";
  EXPECT_EQ(Planned(cell.model()).makespan(), 15 + 2 * 3);
}

TEST(Rail, LatestStartsKeepTheDueDate) {
  const Planned planned(RailCell{4, line(4), {0}, {{1, 3, "due_date = 30"}}}.model());
  EXPECT_EQ(planned.action("pick_up").latest_start, Time::units(3 + 6));
}

TEST(Rail, ThePapersProblemsPlan) {
  const std::filesystem::path folder = data_dir() / "rail";
  if (!std::filesystem::exists(folder)) {
    GTEST_SKIP() << "no benchmark data in " << folder;
  }
  std::size_t count = 0;
  for (const char* set : {"paper", "single"}) {
    for (const auto& entry : std::filesystem::directory_iterator(folder / set)) {
      if (entry.path().extension() == ".hddl") {
        const Planned planned(hddl::read_files(folder / "domain.hddl", entry.path()).model);
        EXPECT_THAT(planned.refusals(), IsEmpty()) << entry.path();
        ++count;
      }
    }
  }
  EXPECT_EQ(count, 35);
}

}  // namespace
}  // namespace weft::test
