#pragma once

// The whole plan of a live scheduler, for those who have kept the jobs that it has let go.

#include <span>

#include <weft/core/ledger.hpp>
#include <weft/core/model.hpp>
#include <weft/scheduler/messages.hpp>

namespace weft {

struct History {
  Model model;  ///< The original one, with all objects and requests since.
  Plan plan;    ///< Past actions at their real times, failed ones among them, and then the future.
};

/// `future` is the plan of the scheduler that has this ledger, and `over` the jobs that have left it.
History assemble_history(const Model& original, const Ledger& ledger, const Plan& future,
                         std::span<const JobPtr> over);

/// Of a job that has left the ledger.
Standing standing_of(const Model& model, JobPtr over);

}  // namespace weft
