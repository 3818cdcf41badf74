#include "check/conditions.hpp"

#include <algorithm>
#include <array>

namespace weft::hddl {
namespace {

Condition read_condition(const Form& form, TermReader& terms);

Condition around(Condition::Kind kind, Condition child) {
  Condition result{.kind = kind};
  result.children.push_back(std::move(child));
  return result;
}

Condition read_comparison(const Form& form, Comparison comparison, TermReader& terms) {
  const Forms args = expect_args(form, 2);
  Condition result{.kind = Condition::Kind::compare, .comparison = comparison};
  if (comparison != Comparison::equal) {
    result.terms = {terms.number(args[0]), terms.number(args[1])};
    return result;
  }
  TypedTerm left = terms.term(args[0]);
  TypedTerm right = terms.term(args[1]);
  // Generated domains compare variables of unrelated types, and mean false. For a value it is a slip.
  if (left.term.kind == Term::Kind::fluent || !left.type.valid()) {
    terms.check_compatible(left, args[0], right, args[1]);
  } else if (right.term.kind == Term::Kind::fluent || !right.type.valid()) {
    terms.check_compatible(right, args[1], left, args[0]);
  }
  result.terms = {std::move(left.term), std::move(right.term)};
  return result;
}

Condition read_quantifier(const Form& form, Condition::Kind kind, TermReader& terms) {
  const Forms args = expect_args(form, 2);
  std::vector<VariableId> variables = terms.open_quantifier(args[0]);
  Condition result = around(kind, read_condition(args[1], terms));
  terms.close_quantifier();
  result.variables = std::move(variables);
  return result;
}

Condition read_sortof(const Form& form, TermReader& terms) {
  const Forms args = form.args();
  if (args.size() != 3 || !args[1].is("-")) {
    fail(form, "expected '(sortof ?x - type)'");
  }
  return {.kind = Condition::Kind::has_type,
          .type = terms.symbols().types.read(&args[2]),
          .terms = {terms.argument(args[0], Domain::object_type, form.head()).term}};
}

Condition read_disjunction(const Form& form, TermReader& terms) {
  Condition result{.kind = Condition::Kind::any};
  for (const Form& member : form.calls("imply") ? expect_args(form, 2) : form.args()) {
    result.children.push_back(read_condition(member, terms));
  }
  if (form.calls("imply")) {
    result.children.front() = around(Condition::Kind::negation, std::move(result.children.front()));
  }
  return result;
}

Condition read_condition(const Form& form, TermReader& terms) {
  if (form.calls("and") || (form.is_round() && form.items.empty())) {
    return {.kind = Condition::Kind::all, .children = read_conditions(form, terms)};
  }
  const Form& head = expect_call(form, "a condition such as '(name ...)'");
  if (const std::optional<Timed> timed = as_timed(form)) {
    fail(form, "'{}' is not supported here: it goes around a whole condition of an action or a method",
         spelling(timed->moment));
  }
  if (head.is("not")) {
    return around(Condition::Kind::negation, read_condition(expect_args(form, 1).front(), terms));
  }
  if (head.is("or") || head.is("imply")) {
    return read_disjunction(form, terms);
  }
  if (head.is("forall") || head.is("exists")) {
    return read_quantifier(form, head.is("forall") ? Condition::Kind::forall : Condition::Kind::exists,
                           terms);
  }
  if (const std::optional<Comparison> comparison = as_comparison(head)) {
    return read_comparison(form, *comparison, terms);
  }
  if (head.is("sortof") && !terms.symbols().fluent_ids.contains(head.text)) {
    return read_sortof(form, terms);
  }
  Term atom = terms.atom(form);
  return {.kind = Condition::Kind::atom, .predicate = atom.fluent, .terms = std::move(atom.args)};
}

/// A universal distributes over its conjuncts, so it splits into one for each moment.
void add_timed_universal(const Form& form, TermReader& terms, std::vector<TimedCondition>& results) {
  const Forms args = expect_args(form, 2);
  const std::vector<VariableId> variables = terms.open_quantifier(args[0]);
  std::vector<TimedCondition> groups;
  for (TimedCondition& member : read_timed_conditions(args[1], terms)) {
    auto group = std::ranges::find(groups, member.moment, &TimedCondition::moment);
    if (group == groups.end()) {
      group = groups.insert(group, {.moment = member.moment, .form = member.form});
    }
    group->condition.children.push_back(std::move(member.condition));
  }
  terms.close_quantifier();
  for (TimedCondition& group : groups) {
    Conditions& members = group.condition.children;
    Condition universal =
        around(Condition::Kind::forall, std::move(members.size() == 1 ? members.front() : group.condition));
    universal.variables = variables;
    results.push_back({group.moment, std::move(universal), group.form});
  }
}

}  // namespace

std::optional<Comparison> as_comparison(const Form& word) {
  struct Sign {
    std::string_view text;
    Comparison comparison;
  };
  static constexpr auto signs = std::to_array<Sign>({{"=", Comparison::equal},
                                                     {"<", Comparison::less},
                                                     {"<=", Comparison::less_equal},
                                                     {">", Comparison::greater},
                                                     {">=", Comparison::greater_equal}});
  const auto* sign = std::ranges::find(signs, word.text, &Sign::text);
  return sign == signs.end() ? std::nullopt : std::optional{sign->comparison};
}

Conditions read_conditions(const Form& form, TermReader& terms) {
  Conditions results;
  for (const Form* member : conjuncts(form)) {
    results.push_back(read_condition(*member, terms));
  }
  return results;
}

std::vector<TimedCondition> read_timed_conditions(const Form& form, TermReader& terms) {
  std::vector<TimedCondition> results;
  for (const Form* member : conjuncts(form)) {
    if (const std::optional<Timed> timed = as_timed(*member)) {
      for (Condition& condition : read_conditions(*timed->body, terms)) {
        results.push_back({timed->moment, std::move(condition), member});
      }
    } else if (member->calls("forall")) {
      add_timed_universal(*member, terms, results);
    } else {
      results.push_back({std::nullopt, read_condition(*member, terms), member});
    }
  }
  return results;
}

}  // namespace weft::hddl
