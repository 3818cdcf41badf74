#pragma once

// The stages of a call under `Rule::steps`.
//
// Movers can rotate on a full cycle there, which no order of single moves does, so shunting and its proofs do
// not apply. The search by joint steps finds first routes or proves that there are none. Conflict-Based
// Search raises the bound and finds routes within the factor of it, and polishing shortens the best so far.
// They take ever longer turns, measured in work of the low level, so that a call cut short has good routes to
// show.

#include <optional>
#include <variant>

#include "conflict_search.hpp"
#include "polish.hpp"

namespace weft::mapf {

std::variant<Routes, Blockage> solve_in_steps(const Instance& instance, PathSearch& low_level,
                                              ConflictSearch& conflict_search, Polisher& polisher);

}  // namespace weft::mapf
