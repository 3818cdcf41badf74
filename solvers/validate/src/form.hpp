#pragma once

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// Ids, arguments and times. All other checks rely on this one.
Verdict check_form(const Model& model, const Plan& plan);

}  // namespace weft::validation
