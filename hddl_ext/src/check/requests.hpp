#pragma once

#include "check/instances.hpp"

namespace weft::hddl {

/// Adds the requests of `:htn` to a problem whose goal is known: those that it lists, then its own
/// network. `htn` is null where the problem has no such section.
void read_requests(const Form* htn, const ReservedByObject& reserved, Symbols& symbols, Problem& problem);

}  // namespace weft::hddl
