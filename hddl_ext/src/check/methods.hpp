#pragma once

#include "check/symbols.hpp"

namespace weft::hddl {

/// Adds a `:method` or an `:f-method` to the domain and to its task.
void read_method(const Form& section, Symbols& symbols);

}  // namespace weft::hddl
