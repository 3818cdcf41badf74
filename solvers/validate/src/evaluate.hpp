#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <boost/container/small_vector.hpp>

#include <weft/core/model.hpp>
#include <weft/plugin/state_view.hpp>

namespace weft::validation {

/// A state whose f-predicates can be asked too.
class State : public plugin::StateView {
 public:
  virtual bool holds(FluentId predicate, std::span<const ObjectId> args) const = 0;
};

enum class Truth : std::uint8_t { no, unknown, yes };

using Arguments = boost::container::small_vector<ObjectId, 6>;

inline std::span<const ObjectId> view(const Arguments& args) {
  return {args.data(), args.size()};
}

/// The logic of core/formula.hpp, for one scope in one state.
struct Evaluator {
  const Model& model;
  const Scope& scope;
  Binding& binding;  ///< Quantifiers borrow their own variables in it.
  const State& state;
  Time duration;

  Value value(const Term& term) const;
  Truth truth(const Condition& condition) const;
  bool holds(const Condition& condition) const { return truth(condition) == Truth::yes; }
  /// The first that does not hold, or null.
  const Condition* first_unmet(const Conditions& conditions) const;

  /// Appends the objects that the terms stand for. Returns false where one is missing.
  bool resolve(const std::vector<Term>& terms, Arguments& objects) const;

  /// Binds the variables in every way, until `visit` returns true. Returns whether it did.
  template <class Visit>
  bool any_binding(std::span<const VariableId> variables, const Visit& visit) const {
    if (variables.empty()) {
      return visit();
    }
    const VariableId variable = variables.front();
    bool found = false;
    for (const ObjectId object : model.objects_of(scope.variables[variable].type)) {
      binding[variable] = object;
      found = any_binding(variables.subspan(1), visit);
      if (found) {
        break;
      }
    }
    binding[variable] = {};
    return found;
  }
};

/// A sum, difference, product or quotient. Missing unless both are numbers, and on division by zero or
/// overflow.
Value calculate(Term::Kind operation, Value left, Value right);

}  // namespace weft::validation
