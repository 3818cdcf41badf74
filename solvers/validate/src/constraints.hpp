#pragma once

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// Whether the plan's times keep its own `after`, `latest_start` and `constraints`.
Verdict check_constraints(const Subject& subject);

}  // namespace weft::validation
