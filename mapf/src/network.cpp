#include "network.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft::mapf {
namespace {

void check_times(const Graph& graph, Rule rule, const MoveTimes& times) {
  if (times.size() != graph.edges().size()) {
    throw Fault(fmt::format("{} move times for {} edges", times.size(), graph.edges().size()));
  }
  for (const EdgeId edge : times.ids()) {
    if (times[edge] <= Time{}) {
      throw Fault(fmt::format("the move time of edge {} is not positive", edge.index()));
    }
    if (rule == Rule::steps && times[edge] != one_tick && times[edge].finite()) {
      throw Fault(fmt::format("the step along edge {} does not take one tick", edge.index()));
    }
  }
}

void check_squares(const Graph& graph, Squares squares) {
  if (squares.size() != graph.vertex_count()) {
    throw Fault(fmt::format("{} squares for {} vertices", squares.size(), graph.vertex_count()));
  }
  for (const auto [from, to] : graph.edges()) {
    if (std::abs(squares[from].x - squares[to].x) + std::abs(squares[from].y - squares[to].y) != 1) {
      throw Fault(fmt::format("the squares of vertices {} and {} share no side", from.index(), to.index()));
    }
  }
  std::ranges::sort(squares);
  if (std::ranges::adjacent_find(squares) != squares.end()) {
    throw Fault("two vertices lie on one square");
  }
}

}  // namespace

Network::Network(Graph graph, Rule rule, Squares squares)
    : graph_(std::move(graph)),
      rule_(rule),
      squares_(std::move(squares)),
      neighbours_(undirected(graph_.vertex_count(), graph_.edges())) {
  if (!squares_.empty()) {
    check_squares(graph_, squares_);
  }
}

ProfileId Network::add_profile(MoveTimes times) {
  check_times(graph_, rule_, times);
  for (const EdgeId edge : times.ids()) {
    Time& first = times[graph_.find_edge(source(edge), target(edge))];
    first = std::min({first, times[edge], Time::infinity()});
  }
  for (const EdgeId edge : times.ids()) {
    const bool loop = source(edge) == target(edge);
    times[edge] = loop ? Time::infinity() : times[graph_.find_edge(source(edge), target(edge))];
  }
  for (const ProfileId profile : profiles_.ids()) {
    if (profiles_[profile].times == times) {
      return profile;
    }
  }
  const ProfileId profile = profiles_.add({.times = std::move(times)});
  profiles_[profile].tables.resize(graph_.vertex_count());
  if (rule_ == Rule::steps) {
    Profile& added = profiles_[profile];
    added.sources.resize(graph_.vertex_count());
    for (const EdgeId edge : added.times.ids()) {
      if (added.times[edge].finite()) {
        added.sources[target(edge)].push_back(source(edge));
      }
    }
  }
  return profile;
}

const IdVector<VertexId, Time>& Network::times_to(ProfileId profile, VertexId goal) {
  auto& table = profiles_[profile].tables[goal];
  if (table.empty()) {
    table = rule_ == Rule::steps ? steps_to(goal, profiles_[profile]) : graph_.times_to(goal, times(profile));
  }
  return table;
}

/// Breadth first, since the tables are most of the work for a crowd on a large grid.
IdVector<VertexId, Time> Network::steps_to(VertexId goal, const Profile& profile) {
  IdVector<VertexId, Time> steps(profile.sources.size(), Time::infinity());
  steps[goal] = {};
  // Writing each source down, and keeping it only if it is new, avoids a branch that cannot be predicted.
  std::vector<VertexId> reached(steps.size() + 1, goal);
  for (std::size_t next = 0, end = 1; next < end; ++next) {
    const std::int64_t further = steps[reached[next]].count() + 1;
    for (const VertexId source : profile.sources[reached[next]]) {
      const std::int64_t known = steps[source].count();
      reached[end] = source;
      end += known > further ? 1 : 0;
      steps[source] = Time::ticks(std::min(known, further));
    }
  }
  return steps;
}

Time Network::fastest(ProfileId profile, std::span<const EdgeId> edges) const {
  Time least = Time::infinity();
  for (const EdgeId edge : edges) {
    least = std::min(least, times(profile)[edge]);
  }
  return least;
}

Time Network::slowest(ProfileId profile, std::span<const EdgeId> edges) const {
  Time most;
  for (const EdgeId edge : edges) {
    most = times(profile)[edge].finite() ? std::max(most, times(profile)[edge]) : most;
  }
  return most;
}

Time Network::move_time(ProfileId profile, VertexId from, VertexId to) const {
  const EdgeId edge = graph_.find_edge(from, to);
  return edge.valid() ? times(profile)[edge] : Time::infinity();
}

Neighbours undirected(std::size_t vertex_count, std::span<const Edge> edges) {
  Neighbours neighbours(vertex_count);
  for (const auto [from, to] : edges) {
    if (from != to && std::ranges::count(neighbours[from], to) == 0) {
      neighbours[from].push_back(to);
      neighbours[to].push_back(from);
    }
  }
  return neighbours;
}

}  // namespace weft::mapf
