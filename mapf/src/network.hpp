#pragma once

#include <span>

#include <boost/container/small_vector.hpp>

#include <weft/mapf/graph.hpp>
#include <weft/mapf/problem.hpp>

namespace weft::mapf {

/// The edges that touch a vertex lead to these, whatever their direction. Each is listed once.
using Neighbours = IdVector<VertexId, std::vector<VertexId>>;

inline constexpr Time one_tick = Time::ticks(1);

/// A graph, its rule, the move times on it, and the distance tables that have been asked for.
class Network {
 public:
  Network(Graph graph, Rule rule, Squares squares);

  Rule rule() const { return rule_; }
  /// How long after its start a move takes its target.
  Time lag() const { return rule_ == Rule::steps ? one_tick : Time{}; }
  /// Empty unless the graph is a grid.
  const Squares& squares() const { return squares_; }
  std::span<const VertexId> neighbours(VertexId vertex) const { return neighbours_[vertex]; }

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
  /// The greatest finite time among these edges; 0 if there is none.
  Time slowest(ProfileId profile, std::span<const EdgeId> edges) const;
  /// Infinity if there is no such edge.
  Time move_time(ProfileId profile, VertexId from, VertexId to) const;

 private:
  struct Profile {
    MoveTimes times;
    /// By goal; empty until needed.
    IdVector<VertexId, IdVector<VertexId, Time>> tables;
    /// Under `Rule::steps`, the vertices from which a step leads to each.
    IdVector<VertexId, boost::container::small_vector<VertexId, 4>> sources;
  };

  static IdVector<VertexId, Time> steps_to(VertexId goal, const Profile& profile);

  Graph graph_;
  Rule rule_;
  Squares squares_;
  Neighbours neighbours_;
  IdVector<ProfileId, Profile> profiles_;
};

Neighbours undirected(std::size_t vertex_count, std::span<const Edge> edges);

}  // namespace weft::mapf
