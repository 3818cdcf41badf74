#include <algorithm>
#include <chrono>
#include <limits>

#include <fmt/core.h>

#include <weft/core/source.hpp>
#include <weft/grid/movingai.hpp>

#include "commands.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

/// The search keeps the distance from every free square to every goal, and may have the rest of the memory.
std::size_t memory_left(const MapfCommand& command, const grid::Map& map) {
  const std::size_t tables =
      static_cast<std::size_t>(std::ranges::count(map.free, true)) * command.agents * sizeof(Time);
  const std::size_t limit = command.memory_mib << 20U;
  return limit - std::min(limit, tables);
}

std::string_view limit_reached(const Stop& stop) {
  if (stop.interrupted()) {
    return "the search was interrupted";
  }
  return stop.reached() ? "the time limit was reached" : "the memory limit was reached";
}

Exit report_blockage(const mapf::Blockage& blockage, const grid::Trips& trips, const Stop& stop) {
  using Kind = mapf::Blockage::Kind;
  if (blockage.kind == Kind::limit) {
    report(fmt::format("weft: error: no paths were found: {}", limit_reached(stop)));
    return Exit::gave_up;
  }
  const std::size_t agent = blockage.mover.index();
  std::string cause =
      fmt::format("agent {} and those in its part of the map cannot all reach their goals", agent);
  if (blockage.kind == Kind::no_path) {
    cause = fmt::format("no way leads agent {} from {} to {}", agent, grid::describe(trips[agent].start),
                        grid::describe(trips[agent].goal));
  } else if (blockage.in_the_way.valid()) {
    cause = fmt::format("agent {} cannot get past agent {}", agent, blockage.in_the_way.index());
  }
  report(fmt::format("weft: error: no paths exist: {}", cause));
  return Exit::impossible;
}

}  // namespace

Exit run(const MapfCommand& command) {
  using Elapsed = std::chrono::duration<double>;
  constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
  const auto began = Stop::Clock::now();
  const grid::Map map = grid::read_map(read_source(command.map));
  const grid::Trips trips = grid::read_scenario(read_source(command.scenario), map, command.agents);
  const mapf::Limits limits{
      .conflict_nodes = unlimited,
      .configurations = unlimited,
      .suboptimality = command.suboptimality,
      .memory_bytes = memory_left(command, map),
      .stop = {began + std::chrono::duration_cast<Stop::Clock::duration>(Elapsed{command.time_limit}),
               &catch_interrupt()}};
  if (limits.memory_bytes == 0) {
    report(fmt::format(
        "weft: error: no paths were found: the distances to the goals alone need more than --memory-limit {}",
        command.memory_mib));
    return Exit::gave_up;
  }

  const auto outcome = grid::find_paths(map, trips, limits);
  if (const auto* blockage = std::get_if<mapf::Blockage>(&outcome)) {
    return report_blockage(*blockage, trips, limits.stop);
  }
  const auto& solution = std::get<grid::Solution>(outcome);
  if (const std::optional<std::string> violation = grid::find_violation(map, trips, solution)) {
    throw Fault("the paths that were found are wrong: " + *violation);
  }
  constexpr double rounding = 1e-6;
  if (static_cast<double>(solution.sum_of_costs) >
      command.suboptimality * static_cast<double>(solution.lower_bound) + rounding) {
    report(fmt::format("weft: warning: {}; these are the best paths so far", limit_reached(limits.stop)));
  }
  print(grid::write_solution(solution, command.format));
  report(fmt::format("routed {}: sum of costs {}, lower bound {}, in {:.3f} s",
                     count_of(trips.size(), "agent"), solution.sum_of_costs, solution.lower_bound,
                     Elapsed{Stop::Clock::now() - began}.count()));
  return Exit::done;
}

}  // namespace weft::cli
