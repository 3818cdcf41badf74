#pragma once

#include <span>
#include <vector>

#include "network.hpp"

namespace weft::mapf {

/// The sides of every vertex: the parts into which its component of an undirected graph falls without it.
///
/// One depth-first search finds them all. The subtree of a child is a side if no edge leads from it to
/// above the vertex, and all else is side 0, which may be empty.
class Cuts {
 public:
  explicit Cuts(Neighbours neighbours);

  std::span<const VertexId> neighbours(VertexId vertex) const { return neighbours_[vertex]; }
  bool connected(VertexId first, VertexId second) const { return nodes_[first].root == nodes_[second].root; }

  std::size_t side_count(VertexId vertex) const { return nodes_[vertex].cut_off.size() + 1; }
  std::size_t side_size(VertexId vertex, std::size_t side) const;
  /// `member` is another vertex of the component of `cut`.
  std::size_t side_of(VertexId cut, VertexId member) const;

 private:
  struct Node {
    VertexId root;
    /// Its subtree is the `size` vertices that the search found from this count on.
    std::size_t found = 0;
    std::size_t size = 1;
    /// The children whose subtrees are sides, and how many vertices those have in all.
    std::vector<VertexId> cut_off;
    std::size_t cut_off_size = 0;
  };

  Neighbours neighbours_;
  IdVector<VertexId, Node> nodes_;
};

}  // namespace weft::mapf
