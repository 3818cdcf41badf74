#include <algorithm>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/transform_value_property_map.hpp>
#include <fmt/core.h>

#include <weft/core/error.hpp>
#include <weft/mapf/graph.hpp>

namespace weft::mapf {

/// Every edge turned round, so that one search from a goal finds the times from all vertices.
struct Graph::Reversed {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, EdgeId> graph;

  explicit Reversed(std::size_t vertex_count) : graph(vertex_count) {}
};

Graph::Graph(std::size_t vertex_count, std::vector<Edge> edges) : from_(vertex_count), into_(vertex_count) {
  edges_.swap(edges);
  auto reversed = std::make_shared<Reversed>(vertex_count);
  for (const EdgeId id : edges_.ids()) {
    const auto [from, to] = edges_[id];
    if (from.index() >= vertex_count || to.index() >= vertex_count) {
      throw Fault(fmt::format("edge {} leaves the graph of {} vertices", id.index(), vertex_count));
    }
    from_[from].push_back(id);
    into_[to].push_back(id);
    boost::add_edge(to.index(), from.index(), id, reversed->graph);
  }
  reversed_ = std::move(reversed);
}

EdgeId Graph::find_edge(VertexId from, VertexId to) const {
  for (const EdgeId edge : from_[from]) {
    if (edges_[edge].to == to) {
      return edge;
    }
  }
  return {};
}

IdVector<VertexId, Time> Graph::times_to(VertexId goal, const MoveTimes& times) const {
  const auto& graph = reversed_->graph;
  const auto weights = boost::make_transform_value_property_map([&times](EdgeId edge) { return times[edge]; },
                                                                boost::get(boost::edge_bundle, graph));
  const auto add = [](Time first, Time second) { return std::min(first + second, Time::infinity()); };
  IdVector<VertexId, Time> result(vertex_count());
  boost::dijkstra_shortest_paths_no_color_map(graph, goal.index(), boost::dummy_property_map(), result.data(),
                                              weights, boost::get(boost::vertex_index, graph), std::less<>(),
                                              add, Time::infinity(), Time{},
                                              boost::default_dijkstra_visitor());
  return result;
}

}  // namespace weft::mapf
