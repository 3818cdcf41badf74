#pragma once

// Terms, conditions and effects, with every name resolved.
//
// Logic has three values. A term that reads a missing value, divides by zero or overflows, is missing; a
// comparison or an atom over a missing term is unknown; `not` keeps unknown, and `and` and `or`
// are unknown only where no other operand decides them. An unknown condition does not hold.

#include <cstdint>
#include <string>
#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/value.hpp>

namespace weft {

struct Variable {
  std::string name;  ///< With its question mark.
  TypeId type;
};

/// The variables of one action, method or network: its parameters, then those of its quantifiers.
struct Scope {
  IdVector<VariableId, Variable> variables;
  std::size_t parameter_count = 0;

  IdRange<VariableId> parameters() const { return IdRange<VariableId>{parameter_count}; }
};

/// An object for each variable of a scope, or none where it is still free.
using Binding = IdVector<VariableId, ObjectId>;

struct Term {
  enum class Kind : std::uint8_t {
    variable,
    constant,
    fluent,    ///< `(fuel ?v)`, and `?r.block` as the attribute applied to `?r`.
    duration,  ///< `?duration`, in an effect.
    sum,       ///< This and the next three have two arguments; `(- x)` is 0 - x.
    difference,
    product,
    quotient,
  };

  Kind kind = Kind::constant;
  VariableId variable;
  FluentId fluent;
  Value constant;
  std::vector<Term> args;

  static Term of(VariableId id) { return {.kind = Kind::variable, .variable = id}; }
  static Term of(Value value) { return {.kind = Kind::constant, .constant = value}; }
  bool operator==(const Term&) const = default;
};

enum class Comparison : std::uint8_t { equal, less, less_equal, greater, greater_equal };

struct Condition {
  enum class Kind : std::uint8_t {
    all,       ///< Of `children`; true if there are none. `(imply a b)` is any of (not a), b.
    any,       ///< Of `children`.
    negation,  ///< Of its one child.
    atom,      ///< `predicate` holds of `terms`.
    compare,   ///< Two `terms`. Only `equal` applies to objects.
    has_type,  ///< `sortof`: its one term is of `type`.
    forall,    ///< Its one child holds for all values of `variables`.
    exists,
  };

  Kind kind = Kind::all;
  Comparison comparison = Comparison::equal;
  FluentId predicate;
  TypeId type;
  std::vector<Term> terms;
  std::vector<VariableId> variables;
  std::vector<Condition> children;

  bool operator==(const Condition&) const = default;
};

/// A conjunction, flattened: no member is of kind `all`.
using Conditions = std::vector<Condition>;

/// For all values of `forall` under which `when` holds, change `target` by `value`.
///
/// The effects of one event all read the state before it. They apply in order, except that a fact
/// both deleted and added ends up true. An effect that reads a missing value makes its action
/// inapplicable.
struct Effect {
  enum class Kind : std::uint8_t { assign, increase, decrease, scale_up, scale_down };

  Kind kind = Kind::assign;
  Term target;  ///< Of kind `fluent`.
  Term value;   ///< The constant true or false for a predicate.
  std::vector<VariableId> forall;
  Conditions when;
};

}  // namespace weft
