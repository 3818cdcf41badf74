#pragma once

#include <set>

#include <weft/htn/cells.hpp>

#include "sketch.hpp"

namespace weft::improve {

/// The cells that had a say in a group's durations or places.
using Shapers = std::set<std::pair<CellId, GroupId>>;

/// Drops the holds and accesses that can never matter, and numbers the resources and cells that are left.
void slim(Sketch& sketch, const Model& model, const htn::Cells& cells, const Shapers& shapers);

}  // namespace weft::improve
