#pragma once

#include <optional>

#include "sketch.hpp"

namespace weft::improve {

/// The groups in the order of their tracing, each whole, with the variant that can start first.
std::optional<Solution> dispatch_in_order(const Sketch& sketch);

/// Always the visit that can start first, among those of as many next groups as `most_trials` allows in all.
std::optional<Solution> dispatch_soonest(const Sketch& sketch, std::size_t most_trials);

}  // namespace weft::improve
