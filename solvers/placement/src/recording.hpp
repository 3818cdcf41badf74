#pragma once

#include <weft/placement/books.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Writes what has been placed and dropped since the last call into the jobs. An action that comes back for
/// the same job keeps its number. Call it outside any trial.
void record(PartialPlan& plan, Books& books, const IdVector<RequestId, JobNumber>& jobs);

}  // namespace weft::placement
