#pragma once

// What is past of a request that has begun, and how that binds a new decomposition of the rest.

#include <map>
#include <optional>
#include <utility>

#include "partial_plan.hpp"

namespace weft::placement {

/// The actions of a leaf that have started.
struct Past {
  BranchId leaf;
  Time start = Time::infinity();
  Time end;                           ///< Of those that are done.
  std::vector<stn::PointId> running;  ///< The ends of the others.
  bool acted = false;
  bool is_whole = true;  ///< None of its actions is still to start.
};

/// The plan has the job's running actions.
std::map<BranchId, Past> past_of(const PartialPlan& plan, const Job& job);

/// Ties a leaf that has begun to what happened.
bool pin(PartialPlan& plan, NodeId leaf, const Past& past);

/// Finished tasks stay as they were. A task that is half done keeps its method, and a task that has not begun
/// is free.
class Guide {
 public:
  Guide(const PartialPlan& plan, const Job& job);

  /// Frees the lowest of the tasks that are half done, so that they begin again from the state that holds.
  /// False where only the request's own network is left.
  bool let_go();

  const htn::Precedent* precedent(const htn::Tree& tree, NodeId node) const;
  const Past* past(const htn::Tree& tree, NodeId leaf) const;

 private:
  struct Progress {
    std::size_t depth = 0;
    bool has_begun = false;
    bool is_finished = true;
  };

  void choose_what_binds();
  BranchId find(const htn::Tree& tree, NodeId node) const;

  const Model& model_;
  const Job& job_;
  std::map<BranchId, Past> pasts_;
  IdVector<BranchId, Progress> progress_;
  std::size_t deepest_ = 0;  ///< Of the half-done tasks that are kept.
  std::map<std::pair<BranchId, SubtaskId>, BranchId> children_;
  std::map<BranchId, htn::Precedent> precedents_;
};

}  // namespace weft::placement
