#pragma once

#include <optional>
#include <vector>

#include <boost/container/small_vector.hpp>

#include <weft/core/model.hpp>
#include <weft/htn/cells.hpp>
#include <weft/plugin/state_view.hpp>

namespace weft::htn {

using Args = boost::container::small_vector<ObjectId, 8>;

inline std::span<const ObjectId> span_of(const Args& args) {
  return {args.data(), args.size()};
}

inline bool is_plain(const Term& term) {
  return term.kind == Term::Kind::variable || term.kind == Term::Kind::constant;
}

/// Of a plain term. No object for a variable that is still free.
inline ObjectId object_of(const Term& term, const Binding& binding) {
  return term.kind == Term::Kind::variable ? binding[term.variable] : term.constant.object();
}

/// One ground effect.
struct Change {
  CellId cell;
  Effect::Kind kind = Effect::Kind::assign;
  Value operand;

  bool commutes() const { return kind == Effect::Kind::increase || kind == Effect::Kind::decrease; }
  /// Missing where it cannot apply.
  Value applied_to(Value old) const;
};

struct DurationRange {
  Time shortest;
  Time longest;
};

/// Gives the formulas of one scope their meaning in one state.
class Evaluator {
 public:
  /// Quantifiers write their variables into `binding`, which must cover the scope.
  Evaluator(const Model& model, const plugin::StateView& state, const Scope& scope, Binding& binding)
      : model_(model), state_(state), scope_(scope), binding_(binding) {}

  /// What `?duration` stands for in effects.
  void set_duration(Time duration) { duration_ = duration; }

  Value value(const Term& term) const;
  bool holds(const Condition& condition) const { return truth(condition).is_true(); }
  /// Nothing where all hold.
  const Condition* first_unmet(const Conditions& conditions) const;
  /// Nothing where a bound is missing, or no duration keeps them all.
  std::optional<DurationRange> duration(const Action& action) const;

  /// Appends the changes, deletions first. False where an effect reads a missing value.
  bool ground(const std::vector<Effect>& effects, Cells& cells, std::vector<Change>& changes) const;

 private:
  /// True, false or missing.
  Value truth(const Condition& condition) const;
  Value junction(const Conditions& operands, bool decisive) const;
  Value quantified(const Condition& condition, std::size_t next_variable, bool decisive) const;
  Value lookup(FluentId fluent, const std::vector<Term>& terms) const;
  bool objects(const std::vector<Term>& terms, Args& args) const;
  bool ground(const Effect& effect, std::size_t next_variable, Cells& cells,
              std::vector<Change>& changes) const;

  const Model& model_;
  const plugin::StateView& state_;
  const Scope& scope_;
  Binding& binding_;
  Time duration_;
};

/// Calls `visit(term)` for a term and each term within it.
template <class Visit>
void for_each_term(const Term& term, const Visit& visit) {
  visit(term);
  for (const Term& arg : term.args) {
    for_each_term(arg, visit);
  }
}

template <class Visit>
void for_each_term(const Condition& condition, const Visit& visit) {
  for (const Term& term : condition.terms) {
    for_each_term(term, visit);
  }
  for (const Condition& child : condition.children) {
    for_each_term(child, visit);
  }
}

/// The fluents that a condition reads, with repeats.
std::vector<FluentId> fluents_in(const Condition& condition);
/// The parameters that a condition mentions, once each.
std::vector<VariableId> parameters_in(const Condition& condition, const Scope& scope);
bool is_static(const Model& model, const Condition& condition);

}  // namespace weft::htn
