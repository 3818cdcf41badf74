#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include <weft/validate/validate.hpp>

#include "support/text.hpp"

namespace weft {

std::ostream& operator<<(std::ostream& stream, const Violation& violation);

}  // namespace weft

namespace weft::test {

/// Builds a plan from an outline, in which indentation shows the task tree:
///
///     request order1
///       task m_ship box            a method, and the arguments of its task
///         5 lift crane box +10     start, action, arguments and duration
///     repair 0 roll crane dock +5
///     unplanned order2
///
/// Without a `request` line the plan has no tree. Actions are sorted by start. If no action of the domain
/// has a duration, the starts give only the order, and then become 0.
Plan outline(const Model& model, std::string_view text);

inline std::optional<Violation> check(const Model& model, std::string_view text,
                                      const plugin::Plugins& plugins = {}) {
  return validate(model, plugins, outline(model, text));
}

using VerdictMatcher = testing::Matcher<std::optional<Violation>>;

VerdictMatcher is_valid();
VerdictMatcher breaks(Rule rule, const std::string& part_of_message);

}  // namespace weft::test
