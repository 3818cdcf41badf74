#pragma once

#include <weft/scheduler/scheduler.hpp>

namespace weft {

/// What Weft's own bidders and service ask of a scheduler.
struct Backstage {
  /// How long a plan for just these requests is, from the problem's initial state, once each of them has been
  /// added: the makespan or, in a model without time, a unit for each action. It stops short at one that does
  /// not fit. A name must always stand for the same request: a call pays only for those after the last that
  /// the previous call also had in that place. The scheduler's own plan is left alone.
  static std::vector<Time> appraise(Scheduler& scheduler, std::span<const Request* const> requests,
                                    const SearchOptions& options = {});

  /// How many time points the temporal network has. Those of finished work leave it.
  static std::size_t network_size(Scheduler& scheduler);
};

}  // namespace weft
