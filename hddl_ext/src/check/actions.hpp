#pragma once

#include "check/symbols.hpp"

namespace weft::hddl {

/// Fills in an `:action` or a `:durative-action` that is declared already.
void read_action(const Form& section, Symbols& symbols);

}  // namespace weft::hddl
