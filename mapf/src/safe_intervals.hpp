#pragma once

#include <span>
#include <vector>

#include "collision.hpp"
#include "vertex_lists.hpp"

namespace weft::mapf {

/// When one mover may hold each vertex: outside the reservations, its constraints, and the time that the
/// others cannot help spending at their starts. A vertex is worked out when a search first asks for it.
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
  void restrict_to(MoverId mover, std::span<const Constraint> constraints);

  Windows windows(VertexId vertex);
  Interval operator[](WindowId window) const { return windows_[window]; }
  std::size_t window_count() const { return windows_.size(); }

  /// The earliest time at which the mover may enter the vertex and stay for ever. It may be infinity.
  Time settle_from(VertexId vertex);

 private:
  struct Known {
    std::uint64_t instance = 0;
    std::vector<Interval> reserved;
    std::uint64_t restriction = 0;
    Windows windows;
    Time settle_from;
  };

  void work_out(VertexId vertex);

  const Instance* instance_ = nullptr;
  Time first_ready_;
  MoverId mover_;
  std::uint64_t instance_count_ = 0;
  std::uint64_t restriction_count_ = 0;
  VertexLists<Hold> stands_;
  VertexLists<Constraint> constraints_;
  IdVector<VertexId, Known> known_;
  IdVector<WindowId, Interval> windows_;
  std::vector<Interval> blocked_;
};

}  // namespace weft::mapf
