#pragma once

#include <weft/core/objective.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Compared in order; each part only grows as a request is placed.
struct Cost {
  Time first;
  Time second;
  Time repairs;

  friend auto operator<=>(const Cost&, const Cost&) = default;
};

/// Prices the plan as one more request goes in.
class Pricing {
 public:
  /// Call before the plan is touched for the request.
  Pricing(const PartialPlan& plan, RequestId request, Objective objective);

  Objective objective() const { return objective_; }
  /// `first` is the request's first step, and `finish` its finish so far.
  Cost cost(StepIndex first, Time finish) const;

 private:
  Time repair_time(StepIndex first, bool only_bystanders) const;

  const PartialPlan& plan_;
  RequestId request_;
  Objective objective_;
  Time finishes_before_;
};

}  // namespace weft::placement
