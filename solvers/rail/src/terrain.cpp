#include "terrain.hpp"

#include <algorithm>
#include <map>

namespace weft::rail {
namespace {

using mapf::VertexId;
using plugin::MoverId;
using plugin::PlaceId;
using plugin::Stay;

/// Straight rails that can be run both ways. Places are numbered along them, one rail after another.
///
/// An arm must leave room for those on either side of it. Arms d ranks apart, the left one at p and the right
/// one at q, are in each other's way if p + d > q: the first must then back off to d blocks from the other's
/// place, and the d arms behind it follow one move after another.
class Lines final : public plugin::Terrain {
 public:
  Lines(Track& track, const mapf::Movers& standing, const std::vector<std::vector<VertexId>>& lines) {
    for (const std::vector<VertexId>& line : lines) {
      const std::size_t first = places.size();
      const std::size_t first_arm = arms_.size();
      for (const VertexId vertex : line) {
        const PlaceId place = places.add(track.block(vertex));
        if (const auto here = std::ranges::find(standing, vertex, &mapf::Mover::start);
            here != standing.end()) {
          const Cell::Mover& mover = track[mapf::MoverId{static_cast<std::size_t>(here - standing.begin())}];
          movers.add({mover.object, mover.position, place});
          arms_.add(measure(track.router(), here->profile, line, first));
        }
      }
      for (std::size_t arm = first_arm; arm < arms_.size(); ++arm) {
        arms_[MoverId{arm}].leftmost = first + (arm - first_arm);
        arms_[MoverId{arm}].rightmost = places.size() - (arms_.size() - arm);
      }
    }

    is_optimistic = track.is_fixed() && track.has_true_times();
    is_exact = track.is_fixed() && slowest_ == quickest_;
  }

  bool is_two_way() const { return slowest_.finite(); }

  bool can_reach(Stay stay) override {
    return arms_[stay.mover].leftmost <= stay.place.index() &&
           stay.place.index() <= arms_[stay.mover].rightmost;
  }

  Time travel(MoverId mover, PlaceId from, PlaceId to) const override {
    return arms_[mover].time(from.index(), to.index());
  }

  plugin::Separation separation(Stay earlier, Stay later) const override {
    const Arm& first = arms_[earlier.mover];
    const Arm& second = arms_[later.mover];
    const std::size_t from = earlier.place.index();
    const std::size_t wanted = later.place.index();
    const std::size_t room = wanted + earlier.mover.index() - later.mover.index();
    const bool is_left = earlier.mover < later.mover;
    if (first.first != second.first) {
      return {false, -Time::infinity()};
    }
    const auto ranks =
        static_cast<std::int64_t>(later.mover.index()) - static_cast<std::int64_t>(earlier.mover.index());
    const Time following = second.entering[wanted - second.first] * std::abs(ranks);
    const bool in_the_way = is_left ? from > room : from < room;
    return {in_the_way, in_the_way ? following + first.time(from, room) : following - first.time(room, from)};
  }

 private:
  struct Arm {
    std::size_t first = 0;  ///< The first place of its rail.
    std::size_t leftmost = 0;
    std::size_t rightmost = 0;
    std::vector<Time> out;       ///< From the first place to each.
    std::vector<Time> back;      ///< From each to the first.
    std::vector<Time> entering;  ///< The slowest move into each.

    Time time(std::size_t from, std::size_t to) const {
      return from < to ? out[to - first] - out[from - first] : back[from - first] - back[to - first];
    }
  };

  Arm measure(mapf::Router& router, mapf::ProfileId profile, const std::vector<VertexId>& line,
              std::size_t first) {
    Arm arm{.first = first, .out = {Time{}}, .back = {Time{}}, .entering = {Time{}}};
    for (std::size_t index = 1; index < line.size(); ++index) {
      const Time out = router.move_time(profile, line[index - 1], line[index]);
      const Time back = router.move_time(profile, line[index], line[index - 1]);
      quickest_ = std::min({quickest_, out, back});
      slowest_ = std::max({slowest_, out, back});
      arm.entering.back() = std::max(arm.entering.back(), back);
      arm.entering.push_back(out);
      arm.out.push_back(std::min(arm.out.back() + out, Time::infinity()));
      arm.back.push_back(std::min(arm.back.back() + back, Time::infinity()));
    }
    return arm;
  }

  IdVector<MoverId, Arm> arms_;
  Time quickest_ = Time::infinity();
  Time slowest_;
};

/// Any other graph. Movers are taken to get past each other for nothing, except on one block.
class Junctions final : public plugin::Terrain {
 public:
  Junctions(Track& track, mapf::Movers standing) : router_(track.router()), standing_(std::move(standing)) {
    const mapf::Graph& graph = router_.graph();
    for (const VertexId vertex : graph.vertices()) {
      places.add(track.block(vertex));
    }
    for (const mapf::MoverId id : standing_.ids()) {
      movers.add({track[id].object, track[id].position, PlaceId{standing_[id].start.index()}});
      const auto [entry, is_new] = tables_.try_emplace(standing_[id].profile);
      if (is_new) {
        entry->second = tabulate(standing_[id].profile);
      }
      table_of_.add(&entry->second);
    }
    is_optimistic = track.is_fixed() && track.has_true_times();
    is_exact = track.is_fixed() && movers.size() == 1;
  }

  bool can_reach(Stay stay) override {
    const auto [entry, is_new] = reach_.try_emplace({stay.mover, stay.place});
    if (is_new) {
      using Kind = mapf::Blockage::Kind;
      mapf::Movers trip = standing_;
      trip[mapf::MoverId{stay.mover.index()}].goal = VertexId{stay.place.index()};
      const auto outcome = router_.solve(trip, mapf::NoReservations{}, {.conflict_nodes = 0});
      const auto* blockage = std::get_if<mapf::Blockage>(&outcome);
      entry->second =
          blockage == nullptr || (blockage->kind != Kind::no_path && blockage->kind != Kind::cannot_pass);
    }
    return entry->second;
  }

  Time travel(MoverId mover, PlaceId from, PlaceId to) const override {
    return table_of_[mover]->times[to.index() * places.size() + from.index()];
  }

  plugin::Separation separation(Stay earlier, Stay later) const override {
    const Time handover =
        table_of_[earlier.mover]->leaving[later.place] + table_of_[later.mover]->leaving[later.place];
    return {earlier.place == later.place, handover - travel(earlier.mover, later.place, earlier.place)};
  }

 private:
  struct Table {
    std::vector<Time> times;
    IdVector<PlaceId, Time> leaving;  ///< The quickest move from each place.
  };

  Table tabulate(mapf::ProfileId profile) {
    Table table{.leaving = IdVector<PlaceId, Time>(places.size(), Time::limit())};
    for (const VertexId to : router_.graph().vertices()) {
      for (const VertexId from : router_.graph().vertices()) {
        table.times.push_back(router_.travel_time(profile, from, to));
        Time& leaving = table.leaving[PlaceId{from.index()}];
        leaving = from == to ? leaving : std::min(leaving, table.times.back());
      }
    }
    return table;
  }

  mapf::Router& router_;
  mapf::Movers standing_;
  std::map<mapf::ProfileId, Table> tables_;
  IdVector<MoverId, const Table*> table_of_;
  std::map<std::pair<MoverId, PlaceId>, bool> reach_;
};

/// Each component of a graph of lines, from one end. Nothing where an edge cannot be run back.
std::optional<std::vector<std::vector<VertexId>>> walk_lines(const mapf::Graph& graph) {
  if (!std::ranges::all_of(graph.edges(),
                           [&](mapf::Edge edge) { return graph.find_edge(edge.to, edge.from).valid(); })) {
    return std::nullopt;
  }
  std::vector<std::vector<VertexId>> lines;
  IdVector<VertexId, char> walked(graph.vertex_count());
  for (const VertexId end : graph.vertices()) {
    if (walked[end] != 0 || graph.edges_from(end).size() > 1) {
      continue;
    }
    std::vector<VertexId>& line = lines.emplace_back(1, end);
    for (std::size_t index = 0; index < line.size(); ++index) {
      walked[line[index]] = 1;
      for (const mapf::EdgeId edge : graph.edges_from(line[index])) {
        if (walked[graph.edges()[edge].to] == 0) {
          line.push_back(graph.edges()[edge].to);
        }
      }
    }
  }
  return lines;
}

}  // namespace

std::unique_ptr<plugin::Terrain> make_terrain(Track& track, const mapf::Movers& movers) {
  constexpr std::size_t most_table_entries = std::size_t{1} << 24U;
  const mapf::Graph& graph = track.router().graph();
  if (const auto lines = track.router().is_line() ? walk_lines(graph) : std::nullopt) {
    if (auto terrain = std::make_unique<Lines>(track, movers, *lines); terrain->is_two_way()) {
      return terrain;
    }
  }
  if (graph.vertex_count() * graph.vertex_count() * movers.size() > most_table_entries) {
    return nullptr;
  }
  return std::make_unique<Junctions>(track, movers);
}

}  // namespace weft::rail
