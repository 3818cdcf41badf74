#pragma once

#include <span>
#include <vector>

#include "collision.hpp"
#include "vertex_lists.hpp"

namespace weft::mapf {

/// When one mover may hold each vertex: outside the reservations, its constraints and obstacles, and the time
/// that the others cannot help spending at their starts. A vertex is worked out when a search first asks for
/// it.
class SafeIntervals {
 public:
  /// Numbered from 0 for each `restrict_to`. Those of a vertex are consecutive and ascending.
  using WindowId = Id<struct WindowTag>;

  struct Windows {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  explicit SafeIntervals(const Graph& graph);

  /// The instance must outlive its use here.
  void reset(const Instance& instance);
  void restrict_to(MoverId mover, std::span<const Constraint> constraints, const Traffic* obstacles);

  Windows windows(VertexId vertex) { return known(vertex).windows; }

  Interval operator[](WindowId window) const { return windows_[window]; }

  /// The earliest time at which the mover may enter the vertex and stay for ever. It may be infinity.
  Time settle_from(VertexId vertex) { return known(vertex).settle_from; }

  /// The first time from `entered` on at which nothing bars the mover from taking `to` from `from`.
  Time next_entry(VertexId from, VertexId to, Time entered) const {
    return bars_edges_ ? wait_for_edge(from, to, entered) : entered;
  }

 private:
  struct Known {
    std::uint64_t instance = 0;
    std::vector<Interval> reserved;
    std::uint64_t restriction = 0;
    Windows windows;
    Time settle_from;
  };

  const Known& known(VertexId vertex) {
    if (known_[vertex].restriction != restriction_count_) {
      work_out(vertex);
    }
    return known_[vertex];
  }
  void work_out(VertexId vertex);
  void block_others(std::span<const Hold> holds, Time ready);
  Time wait_for_edge(VertexId from, VertexId to, Time entered) const;

  const Instance* instance_ = nullptr;
  Time first_ready_;
  MoverId mover_;
  std::uint64_t instance_count_ = 0;
  std::uint64_t restriction_count_ = 0;
  VertexLists<Hold> stands_;
  VertexLists<Constraint> constraints_;
  const Traffic* obstacles_ = nullptr;
  bool bars_edges_ = false;
  IdVector<VertexId, Known> known_;
  IdVector<WindowId, Interval> windows_;
  std::vector<Interval> blocked_;
};

}  // namespace weft::mapf
