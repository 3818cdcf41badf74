#pragma once

#include "batch.hpp"

namespace weft::scheduling {

/// First looks for a schedule that has room for the requests which were refused without proof, and else for a
/// better one of those that are placed.
Progress improve_outcome(Outcome& outcome, const Model& model, const plugin::Plugins& plugins,
                         const SearchOptions& options);

}  // namespace weft::scheduling
