#include <numeric>

#include <fmt/core.h>

#include <weft/core/random.hpp>
#include <weft/rail/rail.hpp>
#include <weft/validate/validate.hpp>

#include "harness.hpp"

namespace weft::test {
namespace {

enum class Layout : std::uint8_t { line, ring, one_way_ring, sidings, grid };

int draw(Random& random, int least, int most) {
  return least + static_cast<int>(random.below(static_cast<std::size_t>(most - least) + 1));
}

RailCell random_track(Layout layout, Random& random) {
  const int length = draw(random, 5, 12);
  switch (layout) {
    case Layout::line:
      return {length, line(length)};
    case Layout::ring:
      return {length, both_ways(one_way_ring(length))};
    case Layout::one_way_ring:
      return {length, one_way_ring(length)};
    case Layout::sidings: {
      Edges edges = one_way_line(length);
      edges.emplace_back(draw(random, 1, length - 2), length);
      edges.emplace_back(draw(random, 1, length - 2), length + 1);
      return {length + 2, both_ways(edges)};
    }
    default:
      return {3 * (length / 2), grid(length / 2, 3)};
  }
}

RailCell random_cell(Layout layout, Random& random) {
  RailCell cell = random_track(layout, random);
  std::vector<int> segments(static_cast<std::size_t>(cell.segments));
  std::iota(segments.begin(), segments.end(), 0);
  random.shuffle(segments);
  cell.arms.assign(segments.begin(), segments.begin() + draw(random, 1, 4));
  for (int job = draw(random, 1, 8); job > 0; --job) {
    const int release = draw(random, 0, 3) == 0 ? draw(random, 0, 100) : 0;
    const int due = release + (draw(random, 0, 2) == 0 ? draw(random, 30, 150) : 100'000);
    cell.jobs.push_back({draw(random, 0, cell.segments - 1), draw(random, 0, cell.segments - 1),
                         fmt::format("release_time = {}, due_date = {}", release, due)});
  }
  return cell;
}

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
