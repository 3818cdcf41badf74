#pragma once

// Where a request that has begun can be left.
//
// Weft does not know what a gripper is. It knows that a request has set something, such as what an arm holds,
// which the rest of the request would set to something else. That is a loose end, and a safe point is one
// without any. Numbers do not count, since most are costs that only grow. Nor does an item at one of the
// places that the request names, on its way to another.

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include <weft/core/ledger.hpp>
#include <weft/core/model.hpp>

namespace weft::scheduling {

/// Repairs aside.
inline bool has_work(const Job& job, Phase phase) {
  return std::ranges::any_of(job.commitments,
                             [&](const Commitment& one) { return !one.repair && one.phase == phase; });
}

inline bool is_suspended(const Job& job) {
  return job.status == Status::standby && job.has_begun();
}

bool names(const Request& request, ObjectId object);

struct Safety {
  /// Empty where the job can be left once its running actions have ended.
  std::string hazard;
  std::set<ObjectId> engaged;  ///< The resources that have loose ends.
  /// Whether it comes to a safe point with some of its work still to start.
  bool can_stop = false;
};

Safety assess(const Model& model, const Ledger& ledger, const Job& job);

/// For a job in standby: a step for each leaf of its tree that has none, without numbers or times.
std::vector<Commitment> rest_of(const Model& model, const Job& job);

/// The cells that an action sets as it ends, with no object for an argument that depends on the state.
std::vector<Ledger::Cell> targets_of(const Model& model, const Commitment& commitment);

}  // namespace weft::scheduling
