#pragma once

// A sound and quick bound on what can ever happen, for proofs that no search could finish.
//
// It ignores the hierarchy, time and all deletions, and collects the actions that could then apply. A request
// is impossible if each of its decompositions needs an action that is not among them. Grounding is cut off
// at a fixed amount of work, and then nothing is refuted.

#include <optional>
#include <string>
#include <vector>

#include <weft/htn/failure_log.hpp>
#include <weft/htn/query.hpp>

namespace weft::htn {

class Reachability final : private State {
 public:
  explicit Reachability(const Model& model);

  /// Why the request, or the goal, is impossible whatever else is planned.
  std::optional<std::string> refute(const Request& request, const Conditions& goal) const;

 private:
  class Descent;

  Value at(CellId cell) const override;
  Value value(FluentId fluent, std::span<const ObjectId> args) const override;
  Conditions relaxed(const Conditions& conditions, bool statics_only) const;
  bool apply(ActionId id, const Query& query);
  bool may_last(const Action& action, Binding& binding) const;
  bool reach(FluentId predicate, std::span<const ObjectId> args);

  const Model& model_;
  Cells cells_;
  IdVector<CellId, char> reached_;
  IdVector<FluentId, char> unbounded_;  ///< Predicates of which any fact is taken to be reachable.
  IdVector<ActionId, std::vector<Args>> applicable_;
  mutable FailureLog log_;
  mutable std::size_t work_ = 0;
};

}  // namespace weft::htn
