#pragma once

// The sections that introduce names. They are all read before any formula.

#include <vector>

#include "check/symbols.hpp"
#include "syntax/document.hpp"

namespace weft::hddl {

/// Types with their attributes, constants, predicates, functions, and the signatures of tasks and actions.
Symbols read_declarations(const Document& domain);

/// The problem's `:objects`.
void declare_objects(const Document& problem, Symbols& symbols);

/// Requirements bind nobody: a feature is accepted or refused where it is used. An unknown one is a warning.
void check_requirements(const Document& document, Warnings& warnings);

/// The name in `(:keyword NAME ...)`.
const Form& declared_name(const Form& section);

Fields action_fields(const Form& section);

}  // namespace weft::hddl
