#include "evaluate.hpp"

#include <algorithm>
#include <cmath>

namespace weft::validation {
namespace {

Truth known(bool holds) {
  return holds ? Truth::yes : Truth::no;
}

Truth negate(Truth truth) {
  return truth == Truth::unknown ? truth : known(truth == Truth::no);
}

Truth compare(Comparison comparison, Value left, Value right) {
  if (left.missing() || right.missing()) {
    return Truth::unknown;
  }
  if (!left.is_number() || !right.is_number()) {
    return comparison == Comparison::equal ? known(left == right) : Truth::unknown;
  }
  const bool equal = left == right || std::abs(left.number() - right.number()) <= number_tolerance;
  switch (comparison) {
    case Comparison::less:
      return known(!equal && left.number() < right.number());
    case Comparison::less_equal:
      return known(equal || left.number() < right.number());
    case Comparison::greater:
      return known(!equal && left.number() > right.number());
    case Comparison::greater_equal:
      return known(equal || left.number() > right.number());
    default:
      return known(equal);
  }
}

Truth atom(const Evaluator& evaluator, const Condition& condition) {
  Arguments args;
  if (!evaluator.resolve(condition.terms, args)) {
    return Truth::unknown;
  }
  if (evaluator.model.domain().fluents[condition.predicate].kind == Fluent::Kind::external) {
    return known(evaluator.state.holds(condition.predicate, view(args)));
  }
  return known(evaluator.state.value(condition.predicate, view(args)).is_true());
}

/// A connective or a quantifier, which any one operand with the `decisive` value settles.
Truth combine(const Evaluator& evaluator, const Condition& condition, Truth decisive) {
  Truth result = negate(decisive);
  const auto settles = [&](const Condition& operand) {
    const Truth truth = evaluator.truth(operand);
    if (truth != negate(decisive)) {
      result = truth;
    }
    return truth == decisive;
  };
  evaluator.any_binding(condition.variables,
                        [&] { return std::ranges::any_of(condition.children, settles); });
  return result;
}

}  // namespace

Value calculate(Term::Kind operation, Value left, Value right) {
  if (!left.is_number() || !right.is_number()) {
    return {};
  }
  const auto unless_infinite = [](double number) {
    return std::isfinite(number) ? Value::of(number) : Value{};
  };
  switch (operation) {
    case Term::Kind::sum:
      return unless_infinite(left.number() + right.number());
    case Term::Kind::difference:
      return unless_infinite(left.number() - right.number());
    case Term::Kind::product:
      return unless_infinite(left.number() * right.number());
    default:
      return right.number() == 0 ? Value{} : unless_infinite(left.number() / right.number());
  }
}

Value Evaluator::value(const Term& term) const {
  switch (term.kind) {
    case Term::Kind::variable:
      return Value::of(binding[term.variable]);
    case Term::Kind::constant:
      return term.constant;
    case Term::Kind::fluent: {
      Arguments args;
      return resolve(term.args, args) ? state.value(term.fluent, view(args)) : Value{};
    }
    case Term::Kind::duration:
      return Value::of(duration.to_number());
    default: {
      const Value left = value(term.args.front());
      return calculate(term.kind, left, value(term.args.back()));
    }
  }
}

Truth Evaluator::truth(const Condition& condition) const {
  switch (condition.kind) {
    case Condition::Kind::all:
    case Condition::Kind::forall:
      return combine(*this, condition, Truth::no);
    case Condition::Kind::any:
    case Condition::Kind::exists:
      return combine(*this, condition, Truth::yes);
    case Condition::Kind::negation:
      return negate(truth(condition.children.front()));
    case Condition::Kind::atom:
      return atom(*this, condition);
    case Condition::Kind::compare: {
      const Value left = value(condition.terms.front());
      return compare(condition.comparison, left, value(condition.terms.back()));
    }
    default: {
      const Value subject = value(condition.terms.front());
      return subject.missing() ? Truth::unknown
                               : known(subject.is_object() && model.is_a(subject.object(), condition.type));
    }
  }
}

const Condition* Evaluator::first_unmet(const Conditions& conditions) const {
  for (const Condition& condition : conditions) {
    if (!holds(condition)) {
      return &condition;
    }
  }
  return nullptr;
}

bool Evaluator::resolve(const std::vector<Term>& terms, Arguments& objects) const {
  for (const Term& term : terms) {
    const ObjectId object = term.kind == Term::Kind::variable ? binding[term.variable] : value(term).object();
    if (!object.valid()) {
      return false;
    }
    objects.push_back(object);
  }
  return true;
}

}  // namespace weft::validation
