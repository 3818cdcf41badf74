#pragma once

// The phrases that violations are made of.

#include <string>
#include <string_view>
#include <vector>

#include <weft/core/plan.hpp>

#include "evaluate.hpp"

namespace weft::validation {

/// "a", "a and b", "a, b and c". A long list is cut short.
std::string enumerate(std::vector<std::string> items);

/// "at 40" or, where time does not tell actions apart, "at step 3", counting from 1.
std::string when_starts(const Plan& plan, StepId step);

/// "(lift crane1 box2) at 40" for an action, "(deliver box2)" for a task.
std::string name_of(const Model& model, const Plan& plan, PlanNode node);

/// "(>= (fuel t1) 5) `when`, but (fuel t1) is 3", for a condition that does not hold. Of a conjunction
/// or a `forall`, it shows the part that fails.
std::string explain_unmet(const Evaluator& evaluator, const Condition& condition, std::string_view when);

/// "(fuel t1) has no value", for a term that is missing.
std::string explain_missing(const Evaluator& evaluator, const Term& term);

}  // namespace weft::validation
