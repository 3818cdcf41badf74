#pragma once

// The anytime improver: better orders, resources and methods for a whole plan.
//
// Where the requests can be compiled to a sketch (src/sketch.hpp), chains of simulated annealing search that,
// and only their winners become tokens. Where they cannot, or the sketch leaves something out, the requests
// are placed again and again in other orders and with other preferences, which works for any model.
//
// Work is counted in steps and cut into rounds. Within a round the chains share nothing, so the result does
// not depend on the number of threads.

#include <functional>
#include <memory>
#include <vector>

#include <weft/core/progress.hpp>
#include <weft/placement/schedule.hpp>

namespace weft::improve {

struct Brief {
  const Model& model;
  const plugin::Plugins& plugins;
  std::vector<RequestId> requests;  ///< In an order that is worth trying first.
  std::size_t size = 0;             ///< About how many actions a plan has.
  placement::Settings settings;
  double effort = 1;
  std::size_t threads = 0;
  std::function<void(const Progress&)> on_progress;
};

struct Improvement {
  std::unique_ptr<placement::Schedule> schedule;  ///< Null where none is better.
  Time bound;                                     ///< Zero where none was worked out.
};

/// What the improver minimises under an objective: the total finish, or the makespan.
Time value_of(const placement::Schedule& schedule, Objective objective);

/// Looks for a schedule of all the brief's requests, in time, with a value below `to_beat`. That may be
/// infinite.
Improvement improve(const Brief& brief, Time to_beat);

/// A first schedule of many requests, straight from the sketch. Null where that gives none that is in time.
std::unique_ptr<placement::Schedule> dispatch(Brief brief);

}  // namespace weft::improve
