#pragma once

#include "history.hpp"
#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// Runs the plan's events from the initial state, and records in `history` what they change. It checks
/// durations, conditions, effects, capacities, relays and the rules of the plug-ins on the way.
Verdict execute(const Subject& subject, History& history);

}  // namespace weft::validation
