#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "check/symbols.hpp"

namespace weft::hddl {

struct TypedTerm {
  Term term;
  TypeId type;                 ///< Of the objects that it can be. None for a number.
  bool may_be_number = false;  ///< An attribute of type `object` can be either.
};

/// An attribute that is a fluent, applied to its holder.
TypedTerm attribute_term(const Attribute& attribute, Term holder);

/// Reads the terms of one action, method, network or goal, and keeps its variables.
///
/// An argument fits a parameter unless no object could be both: HDDL models often pass a variable of a
/// wider type, and mean that the binding must narrow it.
class TermReader {
 public:
  enum class Duration : std::uint8_t { hidden, readable };

  explicit TermReader(Symbols& symbols, Forms parameters = {});

  Symbols& symbols() const { return *symbols_; }
  Scope take_scope() { return std::move(scope_); }

  /// A parameter that the text does not name. Parameters come first, so add it before any quantifier.
  VariableId add_parameter(Variable variable);
  /// Declares `(?x - type ...)`, until the matching `close_quantifier`.
  std::vector<VariableId> open_quantifier(const Form& variables);
  void close_quantifier() {
    frames_.pop_back();
    quantified_.pop_back();
  }

  TypedTerm term(const Form& form, Duration duration = Duration::hidden);
  Term number(const Form& form, Duration duration = Duration::hidden);
  /// A term that fits a parameter of `callee`.
  TypedTerm argument(const Form& form, TypeId expected, const Form& callee);
  /// `(predicate ...)`, as a term of kind `fluent`.
  Term atom(const Form& call);
  /// The name of an object that fits `expected`.
  ObjectId object(const Form& form, TypeId expected, const Form& callee);
  /// The function value or attribute that an effect or a fact sets.
  TypedTerm target(const Form& form);

  /// Fails where `value` could never be stored in, or be equal to, `holder`.
  void check_compatible(const TypedTerm& holder, const Form& holder_form, const TypedTerm& value,
                        const Form& value_form) const;

 private:
  enum class Use : std::uint8_t { atom, value };

  std::vector<VariableId> declare(Forms variables);
  TypedTerm word(const Form& form, Duration duration);
  TypedTerm variable(const Form& form, Duration duration) const;
  TypedTerm name(const Form& form) const;
  TypedTerm attribute(TypedTerm holder, const Form& name);
  TypedTerm function(const Form& call);
  Term apply(FluentId fluent, const Form& call);
  Term arithmetic(Term::Kind kind, Forms operands, Duration duration);
  bool may_be(const TypedTerm& term, TypeId type) const;
  std::string describe_type(const TypedTerm& term) const;
  std::vector<std::string_view> fluent_names(Use use) const;

  Symbols* symbols_;
  Scope scope_;
  std::vector<NameTable<VariableId>> frames_;  ///< The parameters, then each open quantifier.
  std::vector<std::size_t> quantified_;        ///< How many variables are open within each quantifier.
};

}  // namespace weft::hddl
