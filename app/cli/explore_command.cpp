#include <algorithm>
#include <ranges>

#include <fmt/core.h>

#include <weft/core/source.hpp>

#include "fleet.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

/// Empty where the broker's robots gave no result.
std::vector<expedition::Allocation> allocate(const ExploreCommand& command,
                                             const expedition::Expedition& file) {
  auction::Rules rules = command.rules;
  rules.opportunity_cost = file.opportunity_cost;
  const Stop stop{Stop::Clock::now() + as_millis(command.time_limit), &catch_interrupt()};
  if (!command.broker.address) {
    return expedition::run(file, rules, stop);
  }
  if (!file.phases.empty()) {
    throw InputError("a file with phases cannot be run on a broker: it would have to move the robots there");
  }
  const auto names = file.robots | std::views::keys;
  const std::optional<auction::Outcome> outcome = share_on_broker(
      command.broker, {names.begin(), names.end()}, expedition::mission_of(file), rules, stop);
  return outcome ? std::vector{expedition::allocation_of(file, *outcome)}
                 : std::vector<expedition::Allocation>{};
}

}  // namespace

Exit run(const ExploreCommand& command) {
  const expedition::Expedition file = expedition::read(read_source(command.map));
  if (!command.picture.empty()) {
    std::vector<std::filesystem::path> inputs = command.broker.files();
    inputs.push_back(command.map);
    check_writable(command.picture, inputs);
  }
  const std::vector<expedition::Allocation> phases = allocate(command, file);
  if (phases.empty()) {
    return Exit::gave_up;
  }
  const std::vector<expedition::Leftover>& leftovers = phases.back().unassigned;
  for (std::size_t phase = 1; phase <= phases.size(); ++phase) {
    for (const expedition::Leftover& leftover : phases[phase - 1].unassigned) {
      report(fmt::format("weft: {}: nobody takes the goal {}{}. {}",
                         command.partial || phase < phases.size() ? "warning" : "error",
                         file.map->waypoints[leftover.goal].name,
                         phases.size() > 1 ? fmt::format(" in phase {}", phase) : "", leftover.cause));
    }
  }
  if (!leftovers.empty() && !command.partial) {
    report("weft: --partial prints the shares of the other goals");
    return std::ranges::any_of(leftovers, &expedition::Leftover::proved) ? Exit::impossible : Exit::gave_up;
  }
  print((command.as_json ? expedition::write_json : expedition::write_text)(*file.map, phases));
  if (!command.picture.empty()) {
    write_file(command.picture, expedition::draw(*file.map, phases));
  }
  return Exit::done;
}

}  // namespace weft::cli
