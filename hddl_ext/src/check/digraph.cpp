#include "check/digraph.hpp"

#include <algorithm>
#include <functional>
#include <queue>

namespace weft::hddl {
namespace {

/// Every node that still waits has an arc from another such node, so walking those arcs backward must
/// come round.
std::vector<std::size_t> find_cycle(std::span<const Arc> arcs, const std::vector<std::size_t>& waits) {
  std::vector<std::size_t> entering(waits.size());
  std::size_t node = 0;
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    if (waits[arcs[arc].from] > 0) {
      node = arcs[arc].to;
      entering[node] = arc;
    }
  }
  for (std::size_t step = 0; step < waits.size(); ++step) {
    node = arcs[entering[node]].from;
  }
  std::vector<std::size_t> cycle{entering[node]};
  while (arcs[cycle.back()].from != node) {
    cycle.push_back(entering[arcs[cycle.back()].from]);
  }
  std::ranges::reverse(cycle);
  // End on the arc that was written last, which is the one that closed the cycle.
  std::rotate(cycle.begin(), std::max_element(cycle.begin(), cycle.end()) + 1, cycle.end());
  return cycle;
}

}  // namespace

Sorting sort_topologically(std::size_t count, std::span<const Arc> arcs) {
  std::vector<std::vector<std::size_t>> successors(count);
  std::vector<std::size_t> waits(count);
  for (const Arc& arc : arcs) {
    successors[arc.from].push_back(arc.to);
    ++waits[arc.to];
  }
  std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
  for (std::size_t node = 0; node < count; ++node) {
    if (waits[node] == 0) {
      ready.push(node);
    }
  }
  std::vector<std::size_t> order;
  while (!ready.empty()) {
    order.push_back(ready.top());
    ready.pop();
    for (const std::size_t successor : successors[order.back()]) {
      if (--waits[successor] == 0) {
        ready.push(successor);
      }
    }
  }
  if (order.size() < count) {
    return {.cycle = find_cycle(arcs, waits)};
  }
  return {.order = std::move(order)};
}

}  // namespace weft::hddl
