#pragma once

// Robots that share goals on a map with uncertain moves: the file, the run and the results of `weft explore`.

#include <set>

#include <weft/auction/auctioneer.hpp>
#include <weft/auction/explorer.hpp>
#include <weft/core/error.hpp>

namespace weft::expedition {

using auction::WaypointId;
using Places = std::map<std::string, WaypointId>;

/// What has happened before a later coordination phase.
struct Phase {
  std::set<std::string> meet;  ///< Empty for all.
  Places moved;
  std::vector<WaypointId> done;
  std::vector<WaypointId> goals;
};

struct Expedition {
  std::shared_ptr<const auction::GoalMap> map;
  Places robots;
  std::vector<WaypointId> goals;
  double opportunity_cost = 0;
  std::vector<Phase> phases;
};

/// Throws InputError with the line and column.
Expedition read(const std::shared_ptr<const Source>& source);

enum class Landscape : std::uint8_t { few_obstacles, labyrinth };

/// 64 waypoints in a square whose diagonal is 51.2, as in the SSAC paper. It needs room for robots and goals,
/// which all get waypoints of their own, and else throws InputError.
Expedition random_expedition(Landscape landscape, std::size_t robots, std::size_t goals, std::uint64_t seed);
/// As `read` takes it, but for the phases.
std::string write(const Expedition& expedition);

struct Share {
  std::string robot;
  WaypointId start;
  std::vector<WaypointId> goals;
  auction::Policy policy;
};

struct Leftover {
  WaypointId goal;
  bool proved = false;
  std::string cause;
};

/// The result of one phase.
struct Allocation {
  std::vector<Share> shares;
  std::vector<Leftover> unassigned;
  std::size_t rounds = 0;
};

auction::Mission mission_of(const Expedition& expedition);
/// Works out the policies for what the robots have won, as the file describes them.
Allocation allocation_of(const Expedition& expedition, const auction::Outcome& outcome);
/// All phases, with all robots in this process.
std::vector<Allocation> run(const Expedition& expedition, const auction::Rules& rules, const Stop& stop = {});

/// The waypoints that a robot passes if no move deviates.
std::vector<WaypointId> route_of(const Share& share);

std::string write_text(const auction::GoalMap& map, std::span<const Allocation> phases);
std::string write_json(const auction::GoalMap& map, std::span<const Allocation> phases);
/// An SVG image, with a panel for each phase.
std::string draw(const auction::GoalMap& map, std::span<const Allocation> phases);

}  // namespace weft::expedition
