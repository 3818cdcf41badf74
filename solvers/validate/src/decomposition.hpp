#pragma once

// Checks each network of the task tree against the states of the plan.
//
// The conditions of a network with actions have a fixed state. A task without actions may take place in
// any state of a window, which its ordered siblings and those of its ancestors leave it. Giving each
// such task the earliest state that suits it leaves the most room for those that follow, so one pass in
// subtask order decides. Only where children match their subtasks in several ways is there more to try.

#include "past.hpp"
#include "tree.hpp"

namespace weft::validation {

Verdict check_decomposition(const Subject& subject, const Tree& tree, Past& past);

}  // namespace weft::validation
