// Shares a mission on a random terrain among robots that price it themselves, and draws the result.

#include <algorithm>
#include <fstream>
#include <iostream>

#include <fmt/core.h>

#include <weft/auction/team.hpp>

#include "picture.hpp"
#include "scout.hpp"
#include "sentry.hpp"

namespace {

using namespace weft::auction;

std::string name_of(std::size_t robot) {
  return fmt::format("robot{:02}", robot + 1);
}

void print(const char* title, const Outcome& outcome) {
  fmt::print("{}: cost {:.0f}, after {} rounds\n", title, outcome.total_cost(), outcome.rounds.size());
  for (const auto& [robot, cost] : outcome.costs) {
    fmt::print("  {} {:5.0f}", robot, cost);
    for (const Task& task : outcome.board.tasks_of(robot)) {
      fmt::print(" {}", describe(task));
    }
    fmt::print("\n");
  }
}

std::vector<field::Spot> stops_of(const Outcome& outcome, std::size_t robot) {
  std::vector<field::Spot> spots;
  for (const Task& task : outcome.board.tasks_of(name_of(robot))) {
    if (task.name != "monitor") {
      spots.push_back(field::spot_of(task));
    }
  }
  return spots;
}

void reconnoitre(std::ostream& picture) {
  const field::Terrain terrain(7, 4, 3);
  Team team;
  std::vector<std::shared_ptr<field::Scout>> scouts;
  for (const field::Spot start : terrain.starts) {
    const std::string name = name_of(scouts.size());
    team.add(name, scouts.emplace_back(std::make_shared<field::Scout>(terrain, start)));
  }
  const Outcome planned = team.share({scouts.front()->plan_mission()});
  print("Planned", planned);

  const auto& busiest = *std::ranges::max_element(planned.board.agendas, {},
                                                  [](const auto& agenda) { return agenda.second.size(); });
  const Label failed = busiest.second.front();
  const Outcome mended = team.update({.states = {{failed, Node::State::failed}}});
  print(("Once " + describe(planned.board.find(failed)->task) + " has failed").c_str(), mended);

  std::vector<std::vector<field::Spot>> tours;
  tours.reserve(scouts.size());
  for (const std::shared_ptr<field::Scout>& scout : scouts) {
    tours.push_back(scout->tour(stops_of(mended, tours.size())));
  }
  field::draw(picture, terrain, tours, field::Scout::range);
}

void monitor(std::ostream& picture) {
  const field::Terrain terrain(3, 12, 5);
  Team team;
  for (std::size_t robot = 0; robot < terrain.starts.size(); ++robot) {
    team.add(name_of(robot), std::make_shared<field::Sentry>(terrain, terrain.starts[robot]));
  }
  Node mission = Node::all({});
  for (std::size_t area = 0; area < terrain.areas.size(); ++area) {
    mission.children.push_back(Node::leaf({"monitor", {std::to_string(area)}}));
  }
  const Outcome outcome = team.share({mission});
  print("Posted", outcome);

  std::vector<std::vector<field::Spot>> posts;
  while (posts.size() < terrain.starts.size()) {
    posts.push_back(stops_of(outcome, posts.size()));
  }
  field::draw(picture, terrain, posts, field::Sentry::range);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view mission = argc == 3 ? argv[1] : "";
  if (mission != "reconnaissance" && mission != "monitoring") {
    std::cerr << "usage: field reconnaissance|monitoring PICTURE.svg\n";
    return 2;
  }
  try {
    std::ofstream picture(argv[2]);
    picture.exceptions(std::ios::failbit | std::ios::badbit);
    (mission == "monitoring" ? monitor : reconnoitre)(picture);
    picture.close();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << argv[2] << ": " << error.what() << '\n';
    return 2;
  }
}
