#pragma once

#include "yard.hpp"

namespace weft::mapf {

enum class JointVerdict {
  solved,
  exhausted,
  gave_up,
  /// It gave up for want of memory, so more tries would not help.
  full,
};

/// Searches the configurations of all movers, one move at a time, and makes the moves of a solution in the
/// yard. It is complete within `Limits::configurations`, but greedy: the solution need not be short.
JointVerdict search_jointly(Yard& yard);

}  // namespace weft::mapf
