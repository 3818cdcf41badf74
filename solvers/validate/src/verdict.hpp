#pragma once

#include <optional>
#include <utility>

#include <fmt/core.h>

#include <weft/validate/validate.hpp>

namespace weft::validation {

/// What every check returns: nothing where it passes.
using Verdict = std::optional<Violation>;

template <class... Args>
Violation violation(Rule rule, StepId step, fmt::format_string<Args...> message, Args&&... args) {
  return {.rule = rule, .message = fmt::format(message, std::forward<Args>(args)...), .step = step};
}

}  // namespace weft::validation
