#pragma once

// What the command and the benchmarks need to know of the formats, beyond reading and writing a plan.

#include <string>
#include <string_view>

#include <weft/core/plan.hpp>

namespace weft::formats {

/// Whether the text has POPF's heading, so that its times may hold separations.
bool is_popf(std::string_view text);

/// The most by which the separations of the popf format can delay anything in the plan.
Time greatest_delay(const Plan& plan);

/// In quotes, with what is not UTF-8 replaced.
std::string json_string(const std::string& text);

}  // namespace weft::formats
