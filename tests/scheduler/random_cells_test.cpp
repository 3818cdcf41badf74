#include "support/random_cells.hpp"

#include <weft/core/random.hpp>
#include <weft/rail/rail.hpp>
#include <weft/validate/validate.hpp>

#include "harness.hpp"

namespace weft::test {
namespace {

/// The plan as an executor would run it that only waits for `after`, and is often late.
Plan delayed(const Plan& plan, Random& random) {
  Plan late{.has_tree = false};
  for (PlannedAction action : plan.actions) {
    for (const StepId awaited : action.after) {
      action.start = std::max(action.start, late.actions[awaited].end());
    }
    action.start += Time::units(draw(random, 0, 3) == 0 ? draw(random, 1, 40) : 0);
    late.actions.add({action.action, action.args, action.start, action.duration});
  }
  std::ranges::stable_sort(late.actions, {}, &PlannedAction::start);
  return late;
}

void check_cells(Layout layout) {
  std::size_t planned_requests = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    RailCell cell = random_cell(layout, random);
    Planned planned(cell.model());
    const Progress progress = planned.improve({.effort = seed % 2 == 0 ? 0.02 : 0});
    EXPECT_LE(progress.bound, progress.value);
    planned_requests += planned.plan().requests.size();
    for (const Refusal& refusal : planned.plan().unplanned) {
      const Request& request = planned.model().problem().requests[refusal.request];
      EXPECT_TRUE(refusal.proved || request.due < Time::units(1000)) << refusal.cause << cell.problem();
    }

    // Without requests, the validator looks at the actions alone.
    const std::string domain = rail_cell_domain();
    std::string problem = cell.problem();
    const std::size_t requests = problem.find("(:htn");
    const Model bare = read_model(domain, problem.erase(requests, problem.find('\n', requests) - requests));
    for (int run = 0; run < 5; ++run) {
      const auto violation = validate(bare, {rail::make_plugin()}, delayed(planned.plan(), random));
      EXPECT_FALSE(violation) << violation->message;
    }
  }
  EXPECT_GT(planned_requests, 150);
}

TEST(RandomCells, LinesStayFreeOfCollisionsUnderDelays) {
  check_cells(Layout::line);
}

TEST(RandomCells, RingsStayFreeOfCollisionsUnderDelays) {
  check_cells(Layout::ring);
}

TEST(RandomCells, OneWayRingsStayFreeOfCollisionsUnderDelays) {
  check_cells(Layout::one_way_ring);
}

TEST(RandomCells, SidingsStayFreeOfCollisionsUnderDelays) {
  check_cells(Layout::sidings);
}

TEST(RandomCells, GridsStayFreeOfCollisionsUnderDelays) {
  check_cells(Layout::grid);
}

}  // namespace
}  // namespace weft::test
