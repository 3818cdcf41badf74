#pragma once

#include <string_view>

#include <weft/core/time.hpp>

#include "check/warnings.hpp"

namespace weft::hddl {

/// A number as a time: refused beyond the limit, rounded to thousandths with a warning.
/// `what` is, say, "a due date".
Time read_time(const Form& form, std::string_view what, Warnings& warnings);

Time read_nonnegative_time(const Form& form, std::string_view what, Warnings& warnings);

}  // namespace weft::hddl
