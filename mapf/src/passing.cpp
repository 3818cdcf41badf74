#include "passing.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

constexpr std::size_t most_cached_cuts = 32;

/// The first mover on a shortest path of the driver for which `counts` holds; no id if there is none.
template <class Predicate>
MoverId first_in_the_way(const Yard& yard, MoverId driver, Predicate counts) {
  const Instance& instance = yard.instance();
  const auto& to_go = instance.times_to_goal(driver);
  for (VertexId at = yard.position(driver); at != instance.movers[driver].goal;) {
    const auto edges = instance.graph().edges_from(at);
    at = instance.network.target(std::ranges::min(edges, {}, [&](EdgeId edge) {
      return instance.times(driver)[edge] + to_go[instance.network.target(edge)];
    }));
    if (yard.occupant(at).valid() && counts(yard.occupant(at))) {
      return yard.occupant(at);
    }
  }
  return {};
}

}  // namespace

bool Passing::shunt(Yard& yard, MoverId driver) {
  const Cuts& cuts = cuts_for(yard, Walls::stand);
  const Passage passage = find_passage(yard, cuts, driver, Driving::own_edges);
  const std::size_t moves_before = yard.move_count();
  for (const Waypoint& waypoint : passage.waypoints) {
    if (!advance(yard, cuts, driver, waypoint)) {
      yard.undo_to(moves_before);
      return false;
    }
  }
  return passage.verdict == Passage::Verdict::found;
}

/// Pushes movers from the waypoint and its crowded sides to the sides that lack some, and steps on it.
bool Passing::advance(Yard& yard, const Cuts& cuts, MoverId driver, const Waypoint& waypoint) {
  const VertexId from = yard.position(driver);
  const VertexId to = waypoint.vertex;
  const auto surplus = [&](VertexId vertex) {
    const std::size_t side = cuts.side_of(to, vertex);
    return std::int64_t{counts_[side]} - waypoint.counts[side];
  };
  const auto must_leave = [&](VertexId vertex) {
    const bool ahead =
        vertex != from && cuts.connected(vertex, to) && cuts.side_of(from, vertex) == cuts.side_of(from, to);
    return ahead && (vertex == to || surplus(vertex) > 0);
  };

  while (true) {
    count_sides(yard, cuts, driver, to, counts_);
    if (counts_ == waypoint.counts) {
      yard.move(yard.instance().graph().find_edge(from, to));
      return true;
    }
    sources_.clear();
    for (const MoverId mover : yard.instance().movers.ids()) {
      if (must_leave(yard.position(mover))) {
        sources_.push_back(yard.position(mover));
      }
    }
    if (!yard.push(sources_, from, [&](VertexId end) { return end != to && surplus(end) < 0; })) {
      return false;
    }
  }
}

std::optional<Blockage> Passing::refute(const Yard& yard, MoverId driver) {
  const auto impossible = [&](Walls walls, Driving driving) {
    return find_passage(yard, cuts_for(yard, walls), driver, driving).verdict == Passage::Verdict::impossible;
  };
  const MoverId nearest = first_in_the_way(yard, driver, [](MoverId) { return true; });
  if (!nearest.valid()) {
    return std::nullopt;
  }
  // Here every move can be taken back, so what is impossible stays so after any moves.
  if (impossible(Walls::give_way, Driving::either_way)) {
    return Blockage{.kind = Blockage::Kind::cannot_pass, .mover = driver, .in_the_way = nearest};
  }
  if (impossible(Walls::stand, Driving::own_edges)) {
    const MoverId wall = first_in_the_way(yard, driver, [&](MoverId mover) { return yard.pinned(mover); });
    return Blockage{
        .kind = Blockage::Kind::no_solution, .mover = driver, .in_the_way = wall.valid() ? wall : nearest};
  }
  return std::nullopt;
}

const Cuts& Passing::cuts_for(const Yard& yard, Walls walls) {
  const Instance& instance = yard.instance();
  const auto& edges = instance.graph().edges();
  IdVector<EdgeId, std::uint8_t> open(edges.size());
  for (const EdgeId edge : edges.ids()) {
    const bool walled =
        walls == Walls::stand && (yard.is_wall(edges[edge].from) || yard.is_wall(edges[edge].to));
    const auto takes = [&](const Mover& mover) {
      return instance.network.times(mover.profile)[edge].finite();
    };
    open[edge] = !walled && std::ranges::any_of(instance.movers, takes) ? 1 : 0;
  }
  if (const auto known = cache_.find(open); known != cache_.end()) {
    return known->second;
  }

  std::vector<Edge> open_edges;
  for (const EdgeId edge : edges.ids()) {
    if (open[edge] != 0) {
      open_edges.push_back(edges[edge]);
    }
  }
  if (cache_.size() == most_cached_cuts) {
    cache_.clear();
  }
  return cache_.emplace(std::move(open), undirected(instance.graph().vertex_count(), open_edges))
      .first->second;
}

}  // namespace weft::mapf
