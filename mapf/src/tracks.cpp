#include "tracks.hpp"

#include <algorithm>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>

namespace weft::mapf {
namespace {

std::vector<std::vector<VertexId>> components(const Graph& graph) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> both_ways(graph.vertex_count());
  for (const auto [from, to] : graph.edges()) {
    boost::add_edge(from.index(), to.index(), both_ways);
  }
  IdVector<VertexId, std::size_t> component(graph.vertex_count());
  std::vector<boost::default_color_type> colours(graph.vertex_count());
  std::vector<std::vector<VertexId>> members(
      boost::connected_components(both_ways, component.data(), boost::color_map(colours.data())));
  for (const VertexId vertex : graph.vertices()) {
    members[component[vertex]].push_back(vertex);
  }
  return members;
}

Blockage cannot_pass(MoverId mover, MoverId in_the_way) {
  return {.kind = Blockage::Kind::cannot_pass, .mover = mover, .in_the_way = in_the_way};
}

/// The places in `row` of the movers that have goals.
std::vector<std::size_t> goal_ranks(const Movers& movers, std::span<const MoverId> row) {
  std::vector<std::size_t> ranks;
  for (std::size_t rank = 0; rank < row.size(); ++rank) {
    if (!movers[row[rank]].idle()) {
      ranks.push_back(rank);
    }
  }
  return ranks;
}

}  // namespace

Tracks::Tracks(const Graph& graph) : places_(graph.vertex_count()) {
  const Neighbours neighbours = undirected(graph.vertex_count(), graph.edges());
  const auto degree = [&](VertexId vertex) { return neighbours[vertex].size(); };
  for (const std::vector<VertexId>& component : components(graph)) {
    if (degree(std::ranges::max(component, {}, degree)) > 2) {
      without_junctions_ = false;
    } else {
      add_track(neighbours, std::ranges::min(component, {}, degree));
    }
  }
  all_lines_ = without_junctions_ && std::ranges::none_of(tracks_, &Track::ring);
}

void Tracks::add_track(const Neighbours& neighbours, VertexId first) {
  const TrackId id = tracks_.add({.ring = neighbours[first].size() == 2});
  std::vector<VertexId>& vertices = tracks_[id].vertices;
  for (VertexId vertex = first; vertex.valid();) {
    places_[vertex] = {.track = id, .offset = vertices.size()};
    vertices.push_back(vertex);
    const auto next =
        std::ranges::find_if(neighbours[vertex], [&](VertexId other) { return places_[other].track != id; });
    vertex = next == neighbours[vertex].end() ? VertexId{} : *next;
  }
}

bool Tracks::way_round(const Instance& instance, MoverId mover, std::vector<EdgeId>& path) const {
  const Place start = places_[instance.movers[mover].start];
  if (path.empty() || !start.track.valid() || !tracks_[start.track].ring) {
    return false;
  }
  const std::vector<VertexId>& ring = tracks_[start.track].vertices;
  const bool ascends = instance.network.target(path.front()) == ring[(start.offset + 1) % ring.size()];
  const std::size_t stride = ascends ? ring.size() - 1 : 1;
  path.clear();
  for (std::size_t offset = start.offset; ring[offset] != instance.movers[mover].goal;) {
    const std::size_t next = (offset + stride) % ring.size();
    const EdgeId edge = instance.graph().find_edge(ring[offset], ring[next]);
    if (!edge.valid() || !instance.times(mover)[edge].finite()) {
      return false;
    }
    path.push_back(edge);
    offset = next;
  }
  return true;
}

std::optional<Blockage> Tracks::check_order(const Movers& movers) const {
  const auto place = [&](MoverId mover) { return places_[movers[mover].start]; };
  std::vector<MoverId> sorted;
  for (const MoverId mover : movers.ids()) {
    if (place(mover).track.valid()) {
      sorted.push_back(mover);
    }
  }
  std::ranges::sort(sorted, {}, [&](MoverId mover) {
    return std::pair{place(mover).track, place(mover).offset};
  });
  for (auto first = sorted.begin(); first != sorted.end();) {
    const TrackId track = place(*first).track;
    const auto last = std::find_if(first, sorted.end(), [&](MoverId at) { return place(at).track != track; });
    const std::span<const MoverId> row(first, last);
    if (const auto blockage = tracks_[track].ring ? check_ring(movers, row) : check_line(movers, row)) {
      return blockage;
    }
    first = last;
  }
  return std::nullopt;
}

std::optional<Blockage> Tracks::check_line(const Movers& movers, std::span<const MoverId> row) const {
  const std::size_t length = tracks_[places_[movers[row.front()].start].track].vertices.size();
  MoverId previous;
  std::size_t previous_gaps = 0;
  for (const std::size_t rank : goal_ranks(movers, row)) {
    const std::size_t goal = places_[movers[row[rank]].goal].offset;
    if (goal < rank) {
      return cannot_pass(row[rank], row[rank - 1]);
    }
    // The vertices below the goal that stay empty.
    const std::size_t gaps = goal - rank;
    if (gaps > length - row.size()) {
      return cannot_pass(row[rank], row[rank + 1]);
    }
    if (gaps < previous_gaps) {
      return cannot_pass(previous, row[rank]);
    }
    previous = row[rank];
    previous_gaps = gaps;
  }
  return std::nullopt;
}

std::optional<Blockage> Tracks::check_ring(const Movers& movers, std::span<const MoverId> row) const {
  const std::size_t length = tracks_[places_[movers[row.front()].start].track].vertices.size();
  const auto goal = [&](std::size_t rank) { return places_[movers[row[rank]].goal].offset; };
  const std::vector<std::size_t> ranks = goal_ranks(movers, row);
  std::size_t covered = 0;
  for (std::size_t index = 0; index < ranks.size(); ++index) {
    const std::size_t rank = ranks[index];
    const std::size_t next = ranks[(index + 1) % ranks.size()];
    const std::size_t room = (goal(next) + length - goal(rank)) % length;
    covered += room;
    if (room < (next + row.size() - rank) % row.size() || covered > length) {
      return cannot_pass(row[rank], row[next]);
    }
  }
  return std::nullopt;
}

}  // namespace weft::mapf
