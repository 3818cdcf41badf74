#pragma once

#include <optional>

#include <weft/core/stop.hpp>

#include "sketch.hpp"

namespace weft::improve {

/// Traces the requests one after another, each in the state that the first variants of those before it leave.
///
/// A task that all variants of a group have in common, in the same place, becomes a group of its own; so a
/// job whose every operation has a choice of machines is a chain of small groups, and not their product.
/// Nothing where some group has no variant that a sketch can express.
std::optional<Sketch> unfold(const Model& model, std::span<const RequestId> requests,
                             plugin::Terrain* terrain, const Stop& stop);

}  // namespace weft::improve
