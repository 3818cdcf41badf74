#pragma once

#include <weft/core/model.hpp>

namespace weft::placement {

/// Whether a network's orderings and sync constraints can hold at all, given the durations of its
/// actions that the domain states as numbers.
bool can_synchronise(const Model& model, const Network& network);

}  // namespace weft::placement
