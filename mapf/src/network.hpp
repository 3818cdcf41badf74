#pragma once

#include <span>

#include <weft/mapf/graph.hpp>
#include <weft/mapf/problem.hpp>

namespace weft::mapf {

/// A graph, the move times on it, and the distance tables that have been asked for.
class Network {
 public:
  explicit Network(Graph graph) : graph_(std::move(graph)) {}

  const Graph& graph() const { return graph_; }
  VertexId source(EdgeId edge) const { return graph_.edges()[edge].from; }
  VertexId target(EdgeId edge) const { return graph_.edges()[edge].to; }

  /// Bars loops, which lead nowhere, and gives parallel edges the time of their fastest. So it never
  /// matters which edge between two vertices a search takes.
  ProfileId add_profile(MoveTimes times);
  std::size_t profile_count() const { return profiles_.size(); }
  const MoveTimes& times(ProfileId profile) const { return profiles_[profile].times; }

  /// The reference is good until a profile is added.
  const IdVector<VertexId, Time>& times_to(ProfileId profile, VertexId goal);

  /// The least time among these edges; infinity if there is none.
  Time fastest(ProfileId profile, std::span<const EdgeId> edges) const;

 private:
  struct Profile {
    MoveTimes times;
    /// By goal; empty until needed.
    IdVector<VertexId, IdVector<VertexId, Time>> tables;
  };

  Graph graph_;
  IdVector<ProfileId, Profile> profiles_;
};

/// The edges that touch a vertex lead to these, whatever their direction. Each is listed once.
using Neighbours = IdVector<VertexId, std::vector<VertexId>>;

Neighbours undirected(std::size_t vertex_count, std::span<const Edge> edges);

}  // namespace weft::mapf
