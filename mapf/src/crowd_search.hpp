#pragma once

// A depth-first search over the configurations of all movers that makes successors one at a time, as LaCAM
// does (Okumura, 2023).
//
// The first successor is the step that `CrowdStep` prefers. Each return to a configuration forces other steps
// on the most urgent movers, on more and more of them, until every joint step has been tried. So the search
// is complete, yet thousands of movers take little more than a step each. Its routes need not be short.

#include <vector>

#include "joint_search.hpp"

namespace weft::mapf {

struct CrowdResult {
  JointVerdict verdict = JointVerdict::gave_up;
  /// Each joint step takes a tick. Within one, a move comes after the move that frees its target, except in a
  /// rotation, which only `Rule::steps` allows.
  std::vector<Move> moves;
  /// Unless it is solved: one that is away from its goal, in a part of the graph that the verdict is about.
  MoverId stuck;
};

/// Searches each connected part of the graph by itself, with the limits for each.
CrowdResult search_crowd(const Instance& instance, std::uint64_t seed);

}  // namespace weft::mapf
