#pragma once

#include <memory>
#include <vector>

#include "syntax/form.hpp"

namespace weft::hddl {

/// The forms at the top level of a file, the first of which is a round list. Throws InputError where
/// brackets do not match.
std::vector<Form> parse(std::shared_ptr<const Source> source);

}  // namespace weft::hddl
