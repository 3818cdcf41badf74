#pragma once

#include <weft/core/time.hpp>

namespace weft {

/// How a search for a better plan stands. The value is the makespan, or the total finish.
struct Progress {
  Time value = Time::infinity();  ///< Infinite while there is no plan.
  Time bound;                     ///< No plan has a lower value.
  double share_done = 0;
};

}  // namespace weft
