#pragma once

#include <optional>

#include "tracing.hpp"

namespace weft::improve {

struct Visits {
  std::vector<Visit> visits;
  bool is_least =
      true;  ///< No other order or timing of the steps is shorter, or holds anything for less long.
};

/// Joins the steps of a trace, cuts aside, into visits. Steps that may not drift apart share one, at their
/// earliest offsets. Nothing where that cannot be done.
std::optional<Visits> join_into_visits(const Model& model, const Trace& trace,
                                       const std::vector<Few<std::size_t>>& predecessors,
                                       const plugin::Terrain* terrain);

}  // namespace weft::improve
