#pragma once

#include <optional>
#include <string>

#include "input.hpp"

namespace weft::formats {

std::string write_text(const Model& model, const Plan& plan);
/// `lines` is the part of the input that holds the plan.
Plan read_text(const Input& input, Word lines);

/// A comment line for each unplanned request.
std::string write_refusals(const Model& model, const Plan& plan);
/// Nothing, unless the line is such a comment about a request of the model.
std::optional<Refusal> read_refusal(const Input& input, Word line);

}  // namespace weft::formats
