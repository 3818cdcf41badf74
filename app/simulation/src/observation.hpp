#pragma once

#include <weft/core/model.hpp>
#include <weft/scheduler/messages.hpp>

namespace weft::simulation {

/// What a look at the cell finds after the action has failed and changed nothing: for each target of its
/// effects, the value that it has in the facts of `present`.
event::Observed observe_targets(const Model& present, const Commitment& failed);

}  // namespace weft::simulation
