#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <weft/expedition/expedition.hpp>

namespace weft::expedition {
namespace {

using auction::GoalMap;
using Json = nlohmann::ordered_json;

std::vector<std::string> names_of(const GoalMap& map, std::span<const WaypointId> waypoints) {
  std::vector<std::string> names;
  for (const WaypointId waypoint : waypoints) {
    names.push_back(map.waypoints[waypoint].name);
  }
  return names;
}

double to_thousandths(double number) {
  return std::round(number * 1000) / 1000;
}

double total_gain(const Allocation& allocation) {
  double sum = 0;
  for (const Share& share : allocation.shares) {
    sum += share.policy.gain;
  }
  return sum;
}

/// The fullest stage first.
Json policy_as_json(const GoalMap& map, const auction::Policy& policy) {
  constexpr std::array verbs{"go", "visit", "give_up"};
  std::vector<Json> stages;
  for (const auto& [left, stage] : policy.stages) {
    Json::object_t steps;
    for (const auto& [at, step] : stage) {
      steps.emplace_back(map.waypoints[at].name, Json::array({verbs.at(static_cast<std::size_t>(step.kind)),
                                                              map.waypoints[step.waypoint].name}));
    }
    stages.push_back({{"left", names_of(map, left)}, {"at", steps}});
  }
  std::ranges::stable_sort(stages, std::greater{}, [](const Json& stage) { return stage.at("left").size(); });
  return stages;
}

Json phase_as_json(const GoalMap& map, const Allocation& allocation) {
  Json phase{{"gain", to_thousandths(total_gain(allocation))},
             {"rounds", allocation.rounds},
             {"robots", Json::array()},
             {"unassigned", Json::array()}};
  for (const Share& share : allocation.shares) {
    phase["robots"].push_back({{"name", share.robot},
                               {"at", map.waypoints[share.start].name},
                               {"goals", names_of(map, share.goals)},
                               {"gain", to_thousandths(share.policy.gain)},
                               {"route", names_of(map, route_of(share))},
                               {"policy", policy_as_json(map, share.policy)}});
  }
  for (const auto& [goal, proved, cause] : allocation.unassigned) {
    phase["unassigned"].push_back({{"goal", map.waypoints[goal].name}, {"proved", proved}, {"cause", cause}});
  }
  return phase;
}

std::string as_lines(const std::vector<Json>& records) {
  std::vector<std::string> lines;
  std::ranges::transform(records, std::back_inserter(lines),
                         [](const Json& record) { return record.dump(); });
  return fmt::format("[\n    {}\n  ]", fmt::join(lines, ",\n    "));
}

}  // namespace

std::string write_text(const GoalMap& map, std::span<const Allocation> phases) {
  std::string text;
  for (std::size_t number = 1; const Allocation& phase : phases) {
    text += fmt::format("phase {}: expected gain {:.3f}\n", number++, total_gain(phase));
    for (const Share& share : phase.shares) {
      text += share.goals.empty() ? fmt::format("  {}: no goals\n", share.robot)
                                  : fmt::format("  {}: goals {}; gain {:.3f}; route {}\n", share.robot,
                                                fmt::join(names_of(map, share.goals), " "), share.policy.gain,
                                                fmt::join(names_of(map, route_of(share)), " "));
    }
    for (const Leftover& leftover : phase.unassigned) {
      text += fmt::format("  unassigned: {}\n", map.waypoints[leftover.goal].name);
    }
  }
  return text;
}

std::string write_json(const GoalMap& map, std::span<const Allocation> phases) {
  Json file{{"version", 1}, {"phases", Json::array()}};
  for (const Allocation& phase : phases) {
    file["phases"].push_back(phase_as_json(map, phase));
  }
  return file.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string write(const Expedition& expedition) {
  const GoalMap& map = *expedition.map;
  std::vector<Json> waypoints;
  for (const auto& [name, x, y] : map.waypoints) {
    waypoints.push_back({{"name", name}, {"x", x}, {"y", y}});
  }
  std::vector<Json> paths;
  for (const auction::Path& path : map.paths) {
    Json deviations = Json::object();
    for (const auto [to, chance] : path.deviations) {
      deviations[map.waypoints[to].name] = chance;
    }
    paths.push_back({{"from", map.waypoints[path.from].name},
                     {"to", map.waypoints[path.to].name},
                     {"one_way", true},
                     {"cost", path.cost},
                     {"deviations", deviations}});
  }
  std::vector<Json> robots;
  for (const auto& [name, start] : expedition.robots) {
    robots.push_back({{"name", name}, {"at", map.waypoints[start].name}});
  }
  return fmt::format(
      "{{\n  \"version\": 1,\n  \"reward\": {},\n  \"opportunity_cost\": {},\n  \"exact_goals\": {},\n  "
      "\"goals\": {},\n"
      "  \"robots\": {},\n  \"waypoints\": {},\n  \"paths\": {}\n}}\n",
      map.reward, expedition.opportunity_cost, map.most_exact_goals,
      Json(names_of(map, expedition.goals)).dump(), as_lines(robots), as_lines(waypoints), as_lines(paths));
}

}  // namespace weft::expedition
