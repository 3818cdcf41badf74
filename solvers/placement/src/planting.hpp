#pragma once

#include <optional>
#include <vector>

#include "partial_plan.hpp"

namespace weft::placement {

/// An action of the ledger, as a step that is not on the timelines yet.
struct Seedling {
  const Commitment* commitment;
  Step step;
};

/// A step that belongs to no tree, with points of its own.
Step step_apart(PartialPlan& plan, RequestId request, const Commitment& commitment);

/// Grows a job's tree, with the part that is past at its real times. Returns the steps of the other leaves.
/// Nothing, and no change, where a leaf has no action planned or the due date is out of reach. The plan has
/// the job's running actions.
std::optional<std::vector<Seedling>> plant(PartialPlan& plan, RequestId request, const Job& job);

/// Adds the orders that plug-ins asked for among these steps of one job.
bool chain(PartialPlan& plan, std::span<Seedling> seedlings);

}  // namespace weft::placement
