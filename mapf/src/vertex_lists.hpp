#pragma once

#include <span>
#include <vector>

#include <weft/mapf/graph.hpp>

namespace weft::mapf {

/// A list for each vertex. Clearing costs what was added, whatever the size of the graph.
template <class T>
class VertexLists {
 public:
  explicit VertexLists(const Graph& graph) : lists_(graph.vertex_count()), is_used_(graph.vertex_count()) {}

  std::span<const T> operator[](VertexId vertex) const { return lists_[vertex]; }

  void add(VertexId vertex, const T& item) {
    if (lists_[vertex].empty() && std::exchange(is_used_[vertex], 1) == 0) {
      used_.push_back(vertex);
    }
    lists_[vertex].push_back(item);
  }

  template <class Predicate>
  void erase_if(VertexId vertex, Predicate predicate) {
    std::erase_if(lists_[vertex], predicate);
  }

  void clear() {
    for (const VertexId vertex : used_) {
      lists_[vertex].clear();
      is_used_[vertex] = 0;
    }
    used_.clear();
  }

 private:
  IdVector<VertexId, std::vector<T>> lists_;
  IdVector<VertexId, std::uint8_t> is_used_;
  std::vector<VertexId> used_;
};

}  // namespace weft::mapf
