#pragma once

#include <cstddef>

#include "input.hpp"

namespace weft::formats {

/// Gives times to a plan that has none: its actions run one after another, each for its least duration
/// and not before its request is released. Where the model asks more of the times than that can promise,
/// a verdict on them would say nothing about the plan, so it throws an InputError at `offset`.
void run_in_sequence(Plan& plan, const Input& input, std::size_t offset);

}  // namespace weft::formats
