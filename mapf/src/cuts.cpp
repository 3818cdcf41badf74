#include "cuts.hpp"

#include <algorithm>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/depth_first_search.hpp>

namespace weft::mapf {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS>;

struct Forest {
  std::vector<VertexId> preorder;
  IdVector<VertexId, VertexId> parents;
};

struct ForestRecorder : boost::default_dfs_visitor {
  Forest* forest;

  explicit ForestRecorder(Forest& result) : forest(&result) {}
  void discover_vertex(std::size_t vertex, const BoostGraph& /*graph*/) const {
    forest->preorder.emplace_back(vertex);
  }
  void tree_edge(BoostGraph::edge_descriptor edge, const BoostGraph& graph) const {
    forest->parents[VertexId{boost::target(edge, graph)}] = VertexId{boost::source(edge, graph)};
  }
};

Forest depth_first_forest(const Neighbours& neighbours) {
  BoostGraph graph(neighbours.size());
  for (const VertexId vertex : neighbours.ids()) {
    for (const VertexId other : neighbours[vertex]) {
      boost::add_edge(vertex.index(), other.index(), graph);
    }
  }
  Forest forest;
  forest.parents.resize(neighbours.size());
  std::vector<boost::default_color_type> colours(neighbours.size());
  boost::depth_first_search(graph, ForestRecorder(forest), colours.data());
  return forest;
}

}  // namespace

Cuts::Cuts(Neighbours neighbours) : neighbours_(std::move(neighbours)), nodes_(neighbours_.size()) {
  const Forest forest = depth_first_forest(neighbours_);
  for (std::size_t found = 0; found < forest.preorder.size(); ++found) {
    const VertexId vertex = forest.preorder[found];
    const VertexId parent = forest.parents[vertex];
    nodes_[vertex].root = parent.valid() ? nodes_[parent].root : vertex;
    nodes_[vertex].found = found;
  }

  // The earliest vertex that an edge from each subtree leads to.
  IdVector<VertexId, std::size_t> low(nodes_.size(), nodes_.size());
  for (std::size_t found = forest.preorder.size(); found-- > 0;) {
    const VertexId vertex = forest.preorder[found];
    for (const VertexId other : neighbours_[vertex]) {
      low[vertex] = std::min(low[vertex], nodes_[other].found);
    }
    if (const VertexId above = forest.parents[vertex]; above.valid()) {
      Node& parent = nodes_[above];
      low[above] = std::min(low[above], low[vertex]);
      parent.size += nodes_[vertex].size;
      if (low[vertex] >= parent.found) {
        parent.cut_off.push_back(vertex);
        parent.cut_off_size += nodes_[vertex].size;
      }
    }
  }
}

std::size_t Cuts::side_size(VertexId vertex, std::size_t side) const {
  const Node& node = nodes_[vertex];
  return side == 0 ? nodes_[node.root].size - 1 - node.cut_off_size : nodes_[node.cut_off[side - 1]].size;
}

std::size_t Cuts::side_of(VertexId cut, VertexId member) const {
  const std::size_t found = nodes_[member].found;
  for (std::size_t side = 1; side < side_count(cut); ++side) {
    const Node& child = nodes_[nodes_[cut].cut_off[side - 1]];
    if (child.found <= found && found < child.found + child.size) {
      return side;
    }
  }
  return 0;
}

}  // namespace weft::mapf
