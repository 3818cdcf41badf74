#include <algorithm>
#include <cmath>

#include <weft/htn/evaluator.hpp>

namespace weft::htn {
namespace {

Value calculate(Term::Kind operation, Value left, Value right) {
  if (!left.is_number() || !right.is_number()) {
    return {};
  }
  double result = left.number();
  switch (operation) {
    case Term::Kind::sum:
      result += right.number();
      break;
    case Term::Kind::difference:
      result -= right.number();
      break;
    case Term::Kind::product:
      result *= right.number();
      break;
    default:
      result /= right.number();
  }
  return std::isfinite(result) ? Value::of(result) : Value{};
}

Value compare(Comparison comparison, Value left, Value right) {
  if (left.missing() || right.missing()) {
    return {};
  }
  if (!left.is_number() || !right.is_number()) {
    return comparison == Comparison::equal ? Value::of(left == right) : Value{};
  }
  const double excess = left.number() - right.number();
  switch (comparison) {
    case Comparison::less:
      return Value::of(excess < -number_tolerance);
    case Comparison::less_equal:
      return Value::of(excess <= number_tolerance);
    case Comparison::greater:
      return Value::of(excess > number_tolerance);
    case Comparison::greater_equal:
      return Value::of(excess >= -number_tolerance);
    default:
      return Value::of(std::abs(excess) <= number_tolerance);
  }
}

void collect_predicates(const Condition& condition, std::vector<FluentId>& fluents) {
  if (condition.kind == Condition::Kind::atom) {
    fluents.push_back(condition.predicate);
  }
  for (const Condition& child : condition.children) {
    collect_predicates(child, fluents);
  }
}

}  // namespace

Value Change::applied_to(Value old) const {
  switch (kind) {
    case Effect::Kind::increase:
      return calculate(Term::Kind::sum, old, operand);
    case Effect::Kind::decrease:
      return calculate(Term::Kind::difference, old, operand);
    case Effect::Kind::scale_up:
      return calculate(Term::Kind::product, old, operand);
    case Effect::Kind::scale_down:
      return calculate(Term::Kind::quotient, old, operand);
    default:
      return operand;
  }
}

bool Evaluator::objects(const std::vector<Term>& terms, Args& args) const {
  for (const Term& term : terms) {
    args.push_back(term.kind == Term::Kind::variable ? binding_[term.variable] : value(term).object());
    if (!args.back().valid()) {
      return false;
    }
  }
  return true;
}

Value Evaluator::lookup(FluentId fluent, const std::vector<Term>& terms) const {
  Args args;
  return objects(terms, args) ? state_.value(fluent, span_of(args)) : Value{};
}

Value Evaluator::value(const Term& term) const {
  switch (term.kind) {
    case Term::Kind::variable:
      return binding_[term.variable].valid() ? Value::of(binding_[term.variable]) : Value{};
    case Term::Kind::constant:
      return term.constant;
    case Term::Kind::fluent:
      return lookup(term.fluent, term.args);
    case Term::Kind::duration:
      return Value::of(duration_.to_number());
    default: {
      const Value left = value(term.args[0]);
      return calculate(term.kind, left, value(term.args[1]));
    }
  }
}

Value Evaluator::junction(const Conditions& operands, bool decisive) const {
  Value result = Value::of(!decisive);
  for (const Condition& operand : operands) {
    const Value found = truth(operand);
    if (found == Value::of(decisive)) {
      return found;
    }
    result = found.missing() ? found : result;
  }
  return result;
}

Value Evaluator::quantified(const Condition& condition, std::size_t next_variable, bool decisive) const {
  if (next_variable == condition.variables.size()) {
    return truth(condition.children.front());
  }
  const VariableId variable = condition.variables[next_variable];
  Value result = Value::of(!decisive);
  for (const ObjectId object : model_.objects_of(scope_.variables[variable].type)) {
    binding_[variable] = object;
    const Value found = quantified(condition, next_variable + 1, decisive);
    if (found == Value::of(decisive)) {
      return found;
    }
    result = found.missing() ? found : result;
  }
  return result;
}

Value Evaluator::truth(const Condition& condition) const {
  switch (condition.kind) {
    case Condition::Kind::atom:
      return lookup(condition.predicate, condition.terms);
    case Condition::Kind::negation: {
      const Value inner = truth(condition.children.front());
      return inner.missing() ? inner : Value::of(!inner.is_true());
    }
    case Condition::Kind::compare: {
      const Value left = value(condition.terms[0]);
      return compare(condition.comparison, left, value(condition.terms[1]));
    }
    case Condition::Kind::has_type: {
      const Value found = value(condition.terms.front());
      return found.missing() ? found
                             : Value::of(found.is_object() && model_.is_a(found.object(), condition.type));
    }
    case Condition::Kind::all:
    case Condition::Kind::any:
      return junction(condition.children, condition.kind == Condition::Kind::any);
    default:
      return quantified(condition, 0, condition.kind == Condition::Kind::exists);
  }
}

const Condition* Evaluator::first_unmet(const Conditions& conditions) const {
  const auto unmet = std::ranges::find_if(conditions, [this](const Condition& one) { return !holds(one); });
  return unmet == conditions.end() ? nullptr : &*unmet;
}

std::optional<DurationRange> Evaluator::duration(const Action& action) const {
  DurationRange range{{}, action.duration.empty() ? Time{} : Time::infinity()};
  for (const DurationBound& bound : action.duration) {
    const Value number = value(bound.value);
    const std::optional<Time> time = number.is_number() ? Time::from_number(number.number()) : std::nullopt;
    if (!time) {
      return std::nullopt;
    }
    if (bound.comparison != Comparison::less_equal) {
      range.shortest = std::max(range.shortest, *time);
    }
    if (bound.comparison != Comparison::greater_equal) {
      range.longest = std::min(range.longest, *time);
    }
  }
  return range.shortest <= range.longest ? std::optional{range} : std::nullopt;
}

bool Evaluator::ground(const Effect& effect, std::size_t next_variable, Cells& cells,
                       std::vector<Change>& changes) const {
  if (next_variable < effect.forall.size()) {
    const VariableId variable = effect.forall[next_variable];
    return std::ranges::all_of(model_.objects_of(scope_.variables[variable].type), [&](ObjectId object) {
      binding_[variable] = object;
      return ground(effect, next_variable + 1, cells, changes);
    });
  }
  if (first_unmet(effect.when) != nullptr) {
    return true;
  }
  Args args;
  const Value operand = value(effect.value);
  if (operand.missing() || !objects(effect.target.args, args)) {
    return false;
  }
  changes.push_back({cells.intern(effect.target.fluent, span_of(args)), effect.kind, operand});
  return true;
}

bool Evaluator::ground(const std::vector<Effect>& effects, Cells& cells, std::vector<Change>& changes) const {
  for (const bool deletions : {true, false}) {
    for (const Effect& effect : effects) {
      if ((effect.value.constant == Value::of(false)) == deletions && !ground(effect, 0, cells, changes)) {
        return false;
      }
    }
  }
  return true;
}

std::vector<FluentId> fluents_in(const Condition& condition) {
  std::vector<FluentId> fluents;
  collect_predicates(condition, fluents);
  for_each_term(condition, [&](const Term& term) {
    if (term.kind == Term::Kind::fluent) {
      fluents.push_back(term.fluent);
    }
  });
  return fluents;
}

std::vector<VariableId> parameters_in(const Condition& condition, const Scope& scope) {
  std::vector<VariableId> found;
  for_each_term(condition, [&](const Term& term) {
    if (term.kind == Term::Kind::variable && term.variable.index() < scope.parameter_count &&
        std::ranges::find(found, term.variable) == found.end()) {
      found.push_back(term.variable);
    }
  });
  return found;
}

bool is_static(const Model& model, const Condition& condition) {
  return std::ranges::all_of(fluents_in(condition), [&](FluentId fluent) { return model.is_static(fluent); });
}

}  // namespace weft::htn
