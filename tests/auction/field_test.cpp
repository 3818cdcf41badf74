// The examples that price work in C++.

#include "field/scout.hpp"
#include "field/sentry.hpp"
#include "walker.hpp"

namespace weft::test {
namespace {

/// What the spots of those tasks leave unseen of the three quarters that each area needs.
std::size_t cells_lacking(const field::Terrain& terrain, const auction::Outcome& outcome, double range) {
  std::size_t lacking = 0;
  for (const field::Area& area : terrain.areas) {
    field::Area::Cells seen;
    for (const auto& [robot, agenda] : outcome.board.agendas) {
      for (const auction::Task& task : outcome.board.tasks_of(robot)) {
        seen |= task.name == "monitor" ? seen : terrain.seen_from(field::spot_of(task), area, range);
      }
    }
    lacking += area.lacking(seen);
  }
  return lacking;
}

TEST(Field, ScoutsSeeEnoughOfEachAreaAlsoOnceAPointHasFailed) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const field::Terrain terrain(3, 3, seed);
    auction::Team team;
    for (const field::Spot start : terrain.starts) {
      team.add(describe(field::task_at("from", start)), std::make_shared<field::Scout>(terrain, start));
    }
    const auction::Outcome planned = team.share({field::Scout(terrain, terrain.starts[0]).plan_mission()});
    EXPECT_EQ(cells_lacking(terrain, planned, field::Scout::range), 0) << seed;

    const auto& [robot, agenda] =
        *std::ranges::find_if(planned.board.agendas, [](const auto& entry) { return !entry.second.empty(); });
    const auction::Outcome mended = team.update({.states = {{agenda.front(), Node::State::failed}}});
    EXPECT_EQ(cells_lacking(terrain, mended, field::Scout::range), 0) << seed;
    EXPECT_THAT(mended.board.tasks_of(robot),
                testing::Not(testing::Contains(planned.board.find(agenda.front())->task)));
  }
}

TEST(Field, SentriesHandOnWhatTheyCannotSeeUntilTheAreaIsWatched) {
  const field::Terrain terrain(1, 6, 1);
  auction::Team team;
  for (const field::Spot start : terrain.starts) {
    team.add(describe(field::task_at("from", start)), std::make_shared<field::Sentry>(terrain, start));
  }
  const auction::Outcome outcome = team.share({Node::leaf({"monitor", {"0"}})});
  EXPECT_EQ(cells_lacking(terrain, outcome, field::Sentry::range), 0);
  for (const auto& [robot, agenda] : outcome.board.agendas) {
    EXPECT_LE(agenda.size(), 1) << robot;
  }
}

}  // namespace
}  // namespace weft::test
