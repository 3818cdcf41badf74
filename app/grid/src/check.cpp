#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <weft/grid/report.hpp>

namespace weft::grid {
namespace {

using Violation = std::optional<std::string>;
using Walk = std::vector<Square>;

Violation check_walk(const Map& map, const Trip& trip, const Walk& walk) {
  if (walk.empty() || walk.front() != trip.start || walk.back() != trip.goal) {
    return "does not lead from its start to its goal";
  }
  for (std::size_t step = 0; step < walk.size(); ++step) {
    if (!map.is_free(walk[step])) {
      return fmt::format("is on the blocked square {} at step {}", describe(walk[step]), step);
    }
    if (step > 0 &&
        std::abs(walk[step].x - walk[step - 1].x) + std::abs(walk[step].y - walk[step - 1].y) > 1) {
      return fmt::format("jumps at step {}", step);
    }
  }
  return std::nullopt;
}

Violation check_collisions(const Map& map, const std::vector<Walk>& walks) {
  const auto place = [&](std::size_t agent, std::size_t step) {
    return walks[agent][std::min(step, walks[agent].size() - 1)];
  };
  const std::size_t nobody = walks.size();
  std::vector<std::size_t> occupants(map.free.size(), nobody);
  const auto goes_on = [&](std::size_t step) {
    return std::ranges::any_of(walks, [step](const Walk& walk) { return step < walk.size(); });
  };
  for (std::size_t step = 0; goes_on(step); ++step) {
    for (std::size_t agent = 0; agent < walks.size(); ++agent) {
      const std::size_t other = std::exchange(occupants[map.index(place(agent, step))], agent);
      if (other != nobody) {
        return fmt::format("agents {} and {} are both on {} at step {}", other, agent,
                           describe(place(agent, step)), step);
      }
    }
    for (std::size_t agent = 0; agent < walks.size(); ++agent) {
      const std::size_t other = occupants[map.index(place(agent, step + 1))];
      if (other != nobody && other != agent && place(other, step + 1) == place(agent, step)) {
        return fmt::format("agents {} and {} swap places at step {}", agent, other, step + 1);
      }
    }
    for (std::size_t agent = 0; agent < walks.size(); ++agent) {
      occupants[map.index(place(agent, step))] = nobody;
    }
  }
  return std::nullopt;
}

}  // namespace

Violation find_violation(const Map& map, const Trips& trips, const Solution& solution) {
  if (solution.paths.size() != trips.size()) {
    return fmt::format("there are {} paths for {} agents", solution.paths.size(), trips.size());
  }
  std::int64_t cost = 0;
  for (std::size_t agent = 0; agent < trips.size(); ++agent) {
    const Walk& walk = solution.paths[agent];
    if (const Violation violation = check_walk(map, trips[agent], walk)) {
      return fmt::format("agent {} {}", agent, *violation);
    }
    cost += walk.rend() -
            std::find_if(walk.rbegin(), walk.rend(), [&](Square square) { return square != walk.back(); });
  }
  if (cost != solution.sum_of_costs || cost < solution.lower_bound) {
    return fmt::format("the paths cost {}, but {} is claimed with a lower bound of {}", cost,
                       solution.sum_of_costs, solution.lower_bound);
  }
  return check_collisions(map, solution.paths);
}

}  // namespace weft::grid
