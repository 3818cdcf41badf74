#pragma once

#include <cstdint>
#include <string>

#include "input.hpp"

namespace weft::formats {

inline constexpr std::uint64_t json_version = 1;

/// In quotes, with what is not UTF-8 replaced.
std::string json_string(const std::string& text);

std::string write_json(const Model& model, const Plan& plan);
Plan read_json(const Input& input);

}  // namespace weft::formats
