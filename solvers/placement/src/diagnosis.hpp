#pragma once

#include <weft/placement/schedule.hpp>

#include "engine.hpp"

namespace weft::placement {

/// Searches for the request's earliest finish with nothing else planned. Returns why it cannot be
/// served even so, or nothing where it can.
std::optional<Refusal> diagnose_alone(Engine& engine, RequestId request, const Settings& settings);

/// Which limit ended a search, in words.
std::string describe_limit(htn::Restarts::Verdict verdict, const htn::Budget& budget);

}  // namespace weft::placement
