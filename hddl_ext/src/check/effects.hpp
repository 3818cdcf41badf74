#pragma once

#include "check/term_reader.hpp"

namespace weft::hddl {

/// Adds the effects of `:effect` to an action whose duration is known.
void read_effects(const Form& form, TermReader& terms, Action& action);

/// Fails where `fluent` is one that neither an effect nor a timed fact may change.
void check_changeable(FluentId fluent, const Form& form, const Symbols& symbols);

}  // namespace weft::hddl
