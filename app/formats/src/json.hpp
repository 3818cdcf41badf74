#pragma once

#include <cstdint>
#include <string>

#include <weft/formats/details.hpp>

#include "input.hpp"

namespace weft::formats {

inline constexpr std::uint64_t json_version = 1;

std::string write_json(const Model& model, const Plan& plan);
Plan read_json(const Input& input);

}  // namespace weft::formats
