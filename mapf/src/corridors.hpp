#pragma once

// Corridor reasoning (Li, Harabor, Stuckey, Ma, Gange and Koenig, "Pairwise symmetry reasoning for
// multi-agent path finding search", 2021), for any move times and both rules.
//
// Two movers cannot pass on a chain of vertices with two neighbours each. So one of them reaches its far end
// by another way, or only after the other has come through and it has then covered the whole chain. One
// split says so, where plain constraints would try every place and time of waiting.

#include <optional>
#include <vector>

#include "path_search.hpp"

namespace weft::mapf {

class Corridors {
 public:
  Corridors(const Graph& graph, PathSearch& low_level) : low_level_(low_level), arrivals_(graph) {}

  /// Nothing unless the two meet head on in a corridor. Both must have goals.
  std::optional<Branches> split(const Instance& instance, const Conflict& conflict, const Party& first,
                                const Party& second);

 private:
  bool trace(VertexId inner, const Mover& first, const Mover& second);
  const Stay* next_end(const Party& party, Time from) const;
  bool must_cross(const Mover& forward, const Mover& backward) const;
  std::optional<Branch> give_way(const Party& yielding, const Party& passing, Time passed_by);
  Time first_arrival(const Party& party, std::span<const Constraint> constraints, VertexId vertex,
                     Time latest);

  PathSearch& low_level_;
  const Instance* instance_ = nullptr;
  /// The corridor with both of its ends.
  std::vector<VertexId> chain_;
  Arrivals arrivals_;
  std::vector<Constraint> detour_;
};

}  // namespace weft::mapf
