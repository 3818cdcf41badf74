#pragma once

#include <weft/placement/schedule.hpp>

#include "engine.hpp"

namespace weft::placement {

/// Searches for the request with nothing else planned. Returns why it cannot be served even so, or nothing
/// where it can.
std::optional<Refusal> diagnose_alone(Engine& engine, RequestId request, const Settings& settings);

}  // namespace weft::placement
