#pragma once

#include <weft/core/problem.hpp>

#include "check/symbols.hpp"
#include "syntax/document.hpp"

namespace weft::hddl {

/// Refuses a classical PDDL problem. Call it before the domain is read, whose errors would mislead.
void require_hierarchy(const Document& problem);

Problem read_problem(const Document& document, Symbols& symbols);

/// The problem of a domain that is read alone: its constants.
Problem empty_problem(Symbols& symbols);

}  // namespace weft::hddl
