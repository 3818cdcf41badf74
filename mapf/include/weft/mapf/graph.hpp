#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/time.hpp>

namespace weft::mapf {

using VertexId = Id<struct VertexTag>;
/// An index into the edge list that the graph was given.
using EdgeId = Id<struct EdgeTag>;

struct Edge {
  VertexId from;
  VertexId to;
};

/// How long a move along each edge takes. Times are positive; infinity bars the edge.
using MoveTimes = IdVector<EdgeId, Time>;

/// A directed graph that never changes. It may have loops and parallel edges.
class Graph {
 public:
  /// Throws Fault if an edge names a vertex that the graph lacks.
  Graph(std::size_t vertex_count, std::vector<Edge> edges);

  std::size_t vertex_count() const { return from_.size(); }
  IdRange<VertexId> vertices() const { return from_.ids(); }
  const IdVector<EdgeId, Edge>& edges() const { return edges_; }
  std::span<const EdgeId> edges_from(VertexId vertex) const { return from_[vertex]; }
  std::span<const EdgeId> edges_into(VertexId vertex) const { return into_[vertex]; }

  /// The first such edge, or no id.
  EdgeId find_edge(VertexId from, VertexId to) const;

  /// The least time from each vertex to `goal`; infinity where no path leads there.
  IdVector<VertexId, Time> times_to(VertexId goal, const MoveTimes& times) const;

 private:
  struct Reversed;

  IdVector<EdgeId, Edge> edges_;
  IdVector<VertexId, std::vector<EdgeId>> from_;
  IdVector<VertexId, std::vector<EdgeId>> into_;
  std::shared_ptr<const Reversed> reversed_;
};

}  // namespace weft::mapf
