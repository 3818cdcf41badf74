#pragma once

// The checks that need no state.

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// Ids, arguments and times. All other checks rely on this one.
Verdict check_form(const Model& model, const Plan& plan);

/// Whether the plan's times keep its own `after`, `latest_start` and `constraints`.
Verdict check_constraints(const Subject& subject);

}  // namespace weft::validation
