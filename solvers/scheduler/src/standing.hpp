#pragma once

#include <weft/placement/frame.hpp>
#include <weft/scheduler/messages.hpp>

namespace weft::scheduling {

Standing standing_of(const Model& model, JobPtr job, placement::Forecast forecast);

}  // namespace weft::scheduling
