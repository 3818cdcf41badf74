#include "network.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft::mapf {
namespace {

void check_times(const Graph& graph, const MoveTimes& times) {
  if (times.size() != graph.edges().size()) {
    throw Fault(fmt::format("{} move times for {} edges", times.size(), graph.edges().size()));
  }
  for (const EdgeId edge : times.ids()) {
    if (times[edge] <= Time{}) {
      throw Fault(fmt::format("the move time of edge {} is not positive", edge.index()));
    }
  }
}

}  // namespace

ProfileId Network::add_profile(MoveTimes times) {
  check_times(graph_, times);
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
  return profile;
}

const IdVector<VertexId, Time>& Network::times_to(ProfileId profile, VertexId goal) {
  auto& table = profiles_[profile].tables[goal];
  if (table.empty()) {
    table = graph_.times_to(goal, times(profile));
  }
  return table;
}

Time Network::fastest(ProfileId profile, std::span<const EdgeId> edges) const {
  Time least = Time::infinity();
  for (const EdgeId edge : edges) {
    least = std::min(least, times(profile)[edge]);
  }
  return least;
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
