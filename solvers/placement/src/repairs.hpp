#pragma once

#include <functional>

#include "remedies.hpp"

namespace weft::placement {

/// Whether a step that ends no sooner than this is not worth placing.
using Cutoff = std::function<bool(Time)>;

/// The ways to make a step's conditions hold at the end of the plan, one after another. If they hold
/// already, the one way is to do nothing. Repair is one level deep: a remedy is never itself repaired.
class Repairs {
 public:
  Repairs(PartialPlan& plan, Step step, Slot slot, Cutoff cutoff = {})
      : plan_(plan), step_(std::move(step)), slot_(slot), cutoff_(std::move(cutoff)) {}

  /// Call with the trail where it was at the first call. Leaves the repairs in the plan.
  bool next();
  bool has_more() const;
  /// Where the step goes: inside its last repair, if that provides only while it runs.
  Slot slot() const { return inside_.value_or(slot_); }

 private:
  struct Level {
    std::size_t index = 0;
    std::size_t count = 0;
  };

  struct Candidate {
    Remedy remedy;
    const Unmet* unmet;
  };

  bool descend(std::size_t level);
  std::vector<Candidate> candidates(const Draft& draft, const PluginContext& context) const;
  bool apply(const Candidate& candidate, const PluginContext& context);

  bool fits_inside_last_repair();

  PartialPlan& plan_;
  Step step_;
  Slot slot_;
  Cutoff cutoff_;
  std::optional<Slot> inside_;
  std::vector<Level> path_;
  std::size_t most_levels_ = 0;
  bool started_ = false;
};

/// Asks the f-method's plug-in for actions and puts them in: as repairs before `step`, if the context has
/// something to repair, and else as the step itself.
/// Where that fails, the caller undoes the trail.
bool carry_out(PartialPlan& plan, MethodId method, const Binding& binding, PluginContext context,
               const Step& step, Slot slot, const Cutoff& cutoff = {});

}  // namespace weft::placement
