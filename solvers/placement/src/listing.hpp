#pragma once

#include <vector>

#include "partial_plan.hpp"

namespace weft::placement {

struct Listing {
  std::vector<StepIndex> order;
  /// Some steps that start together each have to start before the other. The network cannot see that.
  bool circular = false;
};

/// Steps from `first` on, by start; simultaneous ones in an order that keeps what they depend on.
Listing list_in_time(const PartialPlan& plan, StepIndex first = StepIndex{0});

}  // namespace weft::placement
