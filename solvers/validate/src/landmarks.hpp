#pragma once

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// For a plan without a tree: each request needs some decomposition whose actions all occur within its
/// window. Arguments that the request leaves open match anything, and order is ignored, so this finds
/// work that is missing or late, but cannot show that the plan is a decomposition.
Verdict check_landmarks(const Subject& subject);

}  // namespace weft::validation
