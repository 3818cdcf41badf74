#pragma once

#include <weft/placement/outline.hpp>

#include "sketch.hpp"

namespace weft::improve {

/// The solution's order must be one that the forward pass has taken.
placement::Outline outline_of(const Sketch& sketch, const Solution& solution);

}  // namespace weft::improve
