#pragma once

#include <vector>

#include "check/instances.hpp"

namespace weft::hddl {

/// One graph for each object that sets `vertices` or `edges`.
std::vector<ObjectGraph> read_graphs(const ReservedByObject& reserved, Symbols& symbols);

}  // namespace weft::hddl
