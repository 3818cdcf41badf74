#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace weft::hddl {

struct Arc {
  std::size_t from;
  std::size_t to;
};

struct Sorting {
  std::vector<std::size_t> order;  ///< Of all nodes, where there is no cycle.
  std::vector<std::size_t> cycle;  ///< Indexes of arcs, each of which starts where the one before ends.
};

/// Orders the nodes 0 to count - 1 along the arcs, lowest first wherever there is a choice, or finds a
/// cycle. It does not recurse, so a chain may be of any length.
Sorting sort_topologically(std::size_t count, std::span<const Arc> arcs);

}  // namespace weft::hddl
