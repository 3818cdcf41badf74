#include <algorithm>

#include <weft/auction/team.hpp>
#include <weft/expedition/expedition.hpp>

namespace weft::expedition {
namespace {

using auction::Explorer;
using auction::Node;

std::vector<Node> visits_to(const auction::GoalMap& map, std::span<const WaypointId> goals) {
  std::vector<Node> leaves;
  for (const WaypointId goal : goals) {
    leaves.push_back(Node::leaf(Explorer::visit(map.waypoints[goal])));
  }
  return leaves;
}

/// `solver` may be anywhere.
Allocation allocation_by(Explorer& solver, const Places& robots, const auction::Outcome& outcome) {
  Allocation allocation{.rounds = outcome.rounds.size()};
  for (const auto& [robot, agenda] : outcome.board.agendas) {
    Share& share = allocation.shares.emplace_back(Share{robot, robots.at(robot)});
    for (const auction::Task& task : outcome.board.tasks_of(robot)) {
      if (const WaypointId goal = solver.goal_of(task); goal.valid()) {
        share.goals.push_back(goal);
      }
    }
    std::ranges::sort(share.goals);
    solver.move_to(share.start);
    share.policy = solver.policy(share.goals);
  }
  for (const auto& [label, proved, cause] : outcome.unassigned) {
    if (const WaypointId goal = solver.goal_of(outcome.board.find(label)->task); goal.valid()) {
      allocation.unassigned.push_back({goal, proved, cause});
    }
  }
  return allocation;
}

auction::Update update_for(const Phase& phase, const auction::GoalMap& map, const auction::Board& board) {
  auction::Update update{.added = visits_to(map, phase.goals), .present = phase.meet};
  for (const Node& done : visits_to(map, phase.done)) {
    for (const Node& leaf : board.mission.root.children) {
      if (leaf.task == done.task) {
        update.states[leaf.label] = Node::State::done;
      }
    }
  }
  return update;
}

}  // namespace

auction::Mission mission_of(const Expedition& expedition) {
  return {Node::all(visits_to(*expedition.map, expedition.goals))};
}

Allocation allocation_of(const Expedition& expedition, const auction::Outcome& outcome) {
  Explorer solver(expedition.map, WaypointId{0});
  return allocation_by(solver, expedition.robots, outcome);
}

std::vector<Allocation> run(const Expedition& expedition, const auction::Rules& rules, const Stop& stop) {
  auction::Team team({}, {}, stop);
  std::map<std::string, std::shared_ptr<Explorer>> explorers;
  Places places = expedition.robots;
  for (const auto& [robot, start] : places) {
    team.add(robot, explorers[robot] = std::make_shared<Explorer>(expedition.map, start));
  }
  Explorer solver(expedition.map, WaypointId{0});
  auction::Outcome outcome = team.share(mission_of(expedition), rules);
  std::vector<Allocation> phases{allocation_by(solver, places, outcome)};
  for (const Phase& phase : expedition.phases) {
    for (const auto& [robot, place] : phase.moved) {
      explorers[robot]->move_to(places[robot] = place);
    }
    outcome = team.update(update_for(phase, *expedition.map, outcome.board));
    phases.push_back(allocation_by(solver, places, outcome));
  }
  return phases;
}

std::vector<WaypointId> route_of(const Share& share) {
  std::vector<WaypointId> route{share.start};
  std::vector<WaypointId> left = share.goals;
  // A policy may count on a deviation, and go round and round without one.
  for (std::set<WaypointId> passed; !left.empty() && passed.insert(route.back()).second;) {
    const auto [kind, waypoint] = share.policy.stages.at(left).at(route.back());
    if (kind == auction::Policy::Step::Kind::go) {
      route.push_back(waypoint);
    } else {
      std::erase(left, waypoint);
      passed.clear();
    }
  }
  return route;
}

}  // namespace weft::expedition
