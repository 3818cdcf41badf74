#pragma once

#include "syntax/form.hpp"

namespace weft::hddl {

/// Throws InputError, naming the feature, where a word belongs to a part of PDDL or HDDL that Weft does
/// not plan. Call it only once the word has no other meaning: a model may name a predicate `within`.
void refuse_if_unsupported(const Form& word);

}  // namespace weft::hddl
