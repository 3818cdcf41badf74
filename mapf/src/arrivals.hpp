#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <weft/mapf/graph.hpp>

namespace weft::mapf {

/// When one mover can first be at each vertex. Clearing costs what was noted.
class Arrivals {
 public:
  explicit Arrivals(const Graph& graph) : times_(graph.vertex_count(), Time::infinity()) {}

  Time operator[](VertexId vertex) const { return times_[vertex]; }
  std::span<const VertexId> reached() const { return reached_; }

  void note(VertexId vertex, Time time) {
    if (!times_[vertex].finite()) {
      reached_.push_back(vertex);
    }
    times_[vertex] = std::min(times_[vertex], time);
  }

  void clear() {
    for (const VertexId vertex : reached_) {
      times_[vertex] = Time::infinity();
    }
    reached_.clear();
  }

 private:
  IdVector<VertexId, Time> times_;
  std::vector<VertexId> reached_;
};

}  // namespace weft::mapf
