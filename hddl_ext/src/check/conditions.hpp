#pragma once

#include <optional>
#include <vector>

#include "check/term_reader.hpp"

namespace weft::hddl {

std::optional<Comparison> as_comparison(const Form& word);

/// A formula with no `at start` or the like in it, as a flat conjunction.
Conditions read_conditions(const Form& form, TermReader& terms);

struct TimedCondition {
  std::optional<Moment> moment;  ///< None where the text gives none.
  Condition condition;
  const Form* form;
};

/// A conjunction whose members may be timed, also inside `forall`.
std::vector<TimedCondition> read_timed_conditions(const Form& form, TermReader& terms);

}  // namespace weft::hddl
