#pragma once

#include <string>
#include <string_view>

#include "input.hpp"

namespace weft::formats {

/// Whether the text has the line `==>`.
bool is_ipc(std::string_view text);

std::string write_ipc(const Model& model, const Plan& plan);
Plan read_ipc(const Input& input);

}  // namespace weft::formats
