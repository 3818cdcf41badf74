#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input.hpp"

namespace weft::formats {

std::string write_popf(const Model& model, const Plan& plan, const WriteOptions& options);

/// All from POPF's heading on. Its log comes before that.
std::optional<Word> find_popf_plan(std::string_view text);

}  // namespace weft::formats
