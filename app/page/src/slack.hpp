#pragma once

#include <weft/core/plan.hpp>

namespace weft::page {

/// How long each action can be put off without lengthening the plan or breaking one of its constraints,
/// due dates among them. Durations stay as planned.
IdVector<StepId, Time> total_float(const Plan& plan);

}  // namespace weft::page
