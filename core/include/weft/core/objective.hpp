#pragma once

#include <cstdint>

namespace weft {

/// What makes one way to serve a request better than another.
enum class Objective : std::uint8_t {
  makespan,          ///< The whole plan ends soonest.
  earliest_finish,   ///< The new request ends soonest, whatever it delays.
  total_finish,      ///< The sum of all requests' finishes is least.
  least_disruption,  ///< Planned work is delayed least, and other resources are moved least.
};

/// A whole plan is judged by the sum of its requests' finishes under these, and else by its makespan.
constexpr bool sums_finishes(Objective objective) {
  return objective == Objective::earliest_finish || objective == Objective::total_finish;
}

}  // namespace weft
