#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include <weft/expedition/expedition.hpp>
#include <weft/io/field.hpp>

namespace weft::expedition {
namespace {

using io::Field;

constexpr double greatest = 1e9;
constexpr double least_cost = 1e-3;
constexpr std::size_t most_waypoints = 5000;
constexpr std::size_t most_robots = 50;
constexpr std::size_t most_goals = 200;
/// Of the values that one exact policy needs.
constexpr std::size_t most_values = std::size_t{1} << 23U;

std::vector<Field> items_up_to(const Field& list, std::size_t most) {
  std::vector<Field> items = list.items();
  if (items.size() > most) {
    list.reject(fmt::format("this is over the limit of {}", most));
  }
  return items;
}

class Reader {
 public:
  Expedition read(const Field& root) && {
    root.allow_keys({"version", "waypoints", "paths", "robots", "goals", "reward", "opportunity_cost",
                     "exact_goals", "phases"});
    if (const std::optional<Field> version = root.find("version");
        version && version->number(0, greatest) != 1) {
      version->reject("only version 1 is understood");
    }
    std::ranges::for_each(items_up_to(root.at("waypoints"), most_waypoints),
                          [this](const Field& one) { add_waypoint(one); });
    if (by_name_.empty()) {
      root.at("waypoints").reject("a map needs at least one");
    }
    std::ranges::for_each(root.at("paths").items(), [this](const Field& one) { add_path(one); });
    for (const Field& robot : items_up_to(root.at("robots"), most_robots)) {
      robot.allow_keys({"name", "at"});
      if (!result_.robots.emplace(robot.at("name").name(), waypoint(robot.at("at"))).second) {
        robot.at("name").reject("another robot has this name");
      }
    }
    result_.goals = new_goals(root.at("goals").items());
    read_settings(root);
    std::ranges::for_each(root.items_under("phases"), [this](const Field& one) { add_phase(one); });
    result_.map = std::make_shared<const auction::GoalMap>(std::move(map_));
    return std::move(result_);
  }

 private:
  WaypointId waypoint(const std::string& name, const Field& place) const {
    const auto found = by_name_.find(name);
    if (found == by_name_.end()) {
      place.reject(fmt::format("there is no waypoint '{}'", name));
    }
    return found->second;
  }
  WaypointId waypoint(const Field& name) const { return waypoint(name.name(), name); }

  void check_robot(const std::string& name, const Field& place) const {
    if (!result_.robots.contains(name)) {
      place.reject(fmt::format("there is no robot '{}'", name));
    }
  }

  void add_waypoint(const Field& field) {
    field.allow_keys({"name", "x", "y"});
    const WaypointId id =
        map_.waypoints.add({field.at("name").name(), field.at("x").number(-greatest, greatest),
                            field.at("y").number(-greatest, greatest)});
    if (!by_name_.emplace(map_.waypoints[id].name, id).second) {
      field.at("name").reject("another waypoint has this name");
    }
  }

  std::vector<auction::Path::Deviation> deviations(const Field& field) const {
    std::vector<auction::Path::Deviation> all;
    double sum = 0;
    for (const auto& [name, chance] : field.members()) {
      sum += all.emplace_back(auction::Path::Deviation{waypoint(name, chance), chance.number(0, 1)}).chance;
    }
    if (sum >= 1) {
      field.reject("the chances add up to 1 or more, so the path never leads to its end");
    }
    std::erase_if(all, [](const auction::Path::Deviation& deviation) { return deviation.chance == 0; });
    return all;
  }

  void add_path(const Field& field) {
    field.allow_keys({"from", "to", "cost", "deviations", "one_way"});
    auction::Path path{waypoint(field.at("from")), waypoint(field.at("to"))};
    if (path.from == path.to) {
      field.at("to").reject("a path must lead to another waypoint");
    }
    const auction::Waypoint& from = map_.waypoints[path.from];
    const auction::Waypoint& to = map_.waypoints[path.to];
    const std::optional<Field> cost = field.find("cost");
    path.cost = cost ? cost->number(least_cost, greatest)
                     : std::max(std::hypot(to.x - from.x, to.y - from.y), least_cost);
    if (const std::optional<Field> given = field.find("deviations")) {
      path.deviations = deviations(*given);
    }
    const std::optional<Field> one_way = field.find("one_way");
    for (int ways = one_way && one_way->truth() ? 1 : 2; ways > 0; --ways, std::swap(path.from, path.to)) {
      if (!ends_.emplace(path.from, path.to).second) {
        field.reject("there is a path between these already; give both \"one_way\": true if they differ");
      }
      map_.paths.push_back(path);
    }
  }

  std::vector<WaypointId> new_goals(const std::vector<Field>& names) {
    std::vector<WaypointId> goals;
    for (const Field& name : names) {
      if (!open_goals_.insert(goals.emplace_back(waypoint(name))).second) {
        name.reject("this is a goal already");
      }
      if (open_goals_.size() > most_goals) {
        name.reject(fmt::format("the goals are over the limit of {}", most_goals));
      }
    }
    return goals;
  }

  void read_settings(const Field& root) {
    if (const std::optional<Field> reward = root.find("reward")) {
      map_.reward = reward->number(least_cost, greatest);
    }
    if (const std::optional<Field> cost = root.find("opportunity_cost")) {
      result_.opportunity_cost = cost->number(0, greatest);
    }
    if (const std::optional<Field> exact = root.find("exact_goals")) {
      const std::size_t stages = most_values / std::max<std::size_t>(map_.waypoints.size(), 128);
      map_.most_exact_goals =
          static_cast<std::size_t>(exact->integer(1, static_cast<std::int64_t>(std::bit_width(stages)) - 1));
    }
  }

  void add_phase(const Field& field) {
    field.allow_keys({"meet", "at", "done", "goals"});
    Phase& phase = result_.phases.emplace_back();
    for (const Field& robot : field.items_under("meet")) {
      check_robot(*phase.meet.insert(robot.name()).first, robot);
    }
    if (const std::optional<Field> places = field.find("at")) {
      for (const auto& [robot, place] : places->members()) {
        check_robot(robot, place);
        phase.moved[robot] = waypoint(place);
      }
    }
    for (const Field& goal : field.items_under("done")) {
      if (open_goals_.erase(phase.done.emplace_back(waypoint(goal))) == 0) {
        goal.reject("this is no open goal");
      }
    }
    phase.goals = new_goals(field.items_under("goals"));
  }

  auction::GoalMap map_;
  Expedition result_;
  Places by_name_;
  std::set<std::pair<WaypointId, WaypointId>> ends_;
  std::set<WaypointId> open_goals_;
};

}  // namespace

Expedition read(const std::shared_ptr<const Source>& source) {
  try {
    return Reader().read(Field::parse(source->text));
  } catch (const io::Misfit& misfit) {
    throw misfit.within(source);
  }
}

}  // namespace weft::expedition
