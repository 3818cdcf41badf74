#pragma once

#include <memory>
#include <string>

#include "instance.hpp"
#include "permutations.hpp"

namespace weft::validation {

/// "method m_deliver of (deliver box2)" or "request r1"
std::string name_of(const Subject& subject, const Instance& instance);

/// The instance's first action, if it has one.
StepId first_step(const Subject& subject, const Instance& instance);

/// Offers the ways in which an instance's children fit its network: they unify with the subtasks, and
/// keep the orderings and the sync constraints. The order in which they are listed comes first.
class Matcher {
 public:
  Matcher(const Subject& subject, const Tree& tree, const Instance& instance)
      : subject_(subject), tree_(tree), instance_(instance) {}

  /// Moves on to the next fit. Returns false where there is none.
  bool next(Budget& budget);

  const Instance& instance() const { return instance_; }
  PlanNode child(SubtaskId subtask) const;
  /// What the task and the children fix.
  Binding& binding() { return binding_; }

  /// Why there was no fit at all.
  Violation explain(Budget& budget);

 private:
  bool bind_task();
  Verdict check_fit();
  Verdict check_children();
  Verdict check_orderings() const;
  Verdict check_syncs() const;
  Violation misfit(const std::string& cause) const;
  std::string name_subtask(SubtaskId id) const;
  bool can_permute() const;

  const Subject& subject_;
  const Tree& tree_;
  Instance instance_;
  bool started_ = false;
  Matching permuted_;  ///< Empty while the children are taken as listed.
  Binding binding_;
  std::unique_ptr<Permutations> permutations_;
};

}  // namespace weft::validation
