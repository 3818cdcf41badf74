#include "durations.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

namespace weft::simulation {
namespace {

/// No time has this value, and arithmetic passes it on.
constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

double median_of(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  return numbers.empty() ? unknown : numbers[numbers.size() / 2];
}

double typical_value(const Problem& problem, FluentId fluent) {
  std::vector<double> values;
  for (const Fact& fact : problem.facts) {
    if (fact.fluent == fluent && fact.value.is_number()) {
      values.push_back(fact.value.number());
    }
  }
  return median_of(std::move(values));
}

double typical_value(const Problem& problem, const Term& term) {
  const auto operand = [&](std::size_t index) { return typical_value(problem, term.args[index]); };
  switch (term.kind) {
    case Term::Kind::constant:
      return term.constant.is_number() ? term.constant.number() : unknown;
    case Term::Kind::fluent:
      return typical_value(problem, term.fluent);
    case Term::Kind::sum:
      return operand(0) + operand(1);
    case Term::Kind::difference:
      return operand(0) - operand(1);
    case Term::Kind::product:
      return operand(0) * operand(1);
    case Term::Kind::quotient:
      return operand(0) / operand(1);
    default:
      return unknown;
  }
}

}  // namespace

Time median_duration(const Model& model) {
  std::vector<double> durations;
  for (const Action& action : model.domain().actions) {
    for (const DurationBound& bound : action.duration) {
      const std::optional<Time> duration = Time::from_number(typical_value(model.problem(), bound.value));
      // An action is planned as short as it may be.
      if (bound.comparison != Comparison::less_equal && duration > Time{}) {
        durations.push_back(duration->to_number());
      }
    }
  }
  return Time::from_number(median_of(std::move(durations))).value_or(Time::units(1));
}

Time stretched(Time span, double least, double most, Random& random) {
  const double factor = least + (most - least) * random.fraction();
  const Time drawn = Time::from_number(span.to_number() * factor).value_or(Time::limit());
  return std::max(drawn, std::min(span, Time::ticks(1)));
}

}  // namespace weft::simulation
