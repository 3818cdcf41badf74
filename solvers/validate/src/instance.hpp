#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "tree.hpp"

namespace weft::validation {

/// For each subtask of a network, those that an ordering puts directly before it.
using Predecessors = IdVector<SubtaskId, std::vector<SubtaskId>>;

/// One use of a network in a plan: a request with its roots, or a task with its method and children.
struct Instance {
  const Network& network;
  const Predecessors& predecessors;
  std::span<const PlanNode> children;
  Extent extent;
  RequestId request;
  PlannedTaskId task;              ///< None for the request itself,
  const Method* method = nullptr;  ///< and then this is null.
};

/// The child that stands for each subtask.
using Matching = IdVector<SubtaskId, PlanNode>;

/// Extends the binding so that the terms stand for the objects. On failure it may be extended in part.
inline bool unify(const Model& model, const Scope& scope, std::span<const Term> terms,
                  std::span<const ObjectId> objects, Binding& binding) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Term& term = terms[i];
    const bool variable = term.kind == Term::Kind::variable;
    if (variable && !binding[term.variable].valid() &&
        model.is_a(objects[i], scope.variables[term.variable].type)) {
      binding[term.variable] = objects[i];
    }
    if ((variable ? binding[term.variable] : term.constant.object()) != objects[i]) {
      return false;
    }
  }
  return true;
}

/// Bounds the search for matchings over a whole plan, which can take exponential time.
class Budget {
 public:
  explicit Budget(std::size_t steps) : left_(steps) {}

  bool spent() const { return left_ == 0; }
  void spend(std::size_t steps) { left_ -= std::min(left_, steps); }

 private:
  std::size_t left_;
};

}  // namespace weft::validation
