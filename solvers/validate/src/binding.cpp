#include "binding.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "explain.hpp"

namespace weft::validation {
namespace {

template <class Range, class T>
bool contains(const Range& range, const T& item) {
  return std::find(range.begin(), range.end(), item) != range.end();
}

template <class Visit>
void visit_variables(const Term& term, const Visit& visit) {
  if (term.kind == Term::Kind::variable) {
    visit(term.variable);
  }
  for (const Term& arg : term.args) {
    visit_variables(arg, visit);
  }
}

template <class Visit>
void visit_variables(const Condition& condition, const Visit& visit) {
  for (const Term& term : condition.terms) {
    visit_variables(term, visit);
  }
  for (const Condition& child : condition.children) {
    visit_variables(child, visit);
  }
}

template <class T>
std::vector<const T*> addresses(const std::vector<T>& items) {
  std::vector<const T*> result;
  result.reserve(items.size());
  for (const T& item : items) {
    result.push_back(&item);
  }
  return result;
}

}  // namespace

bool BindingSearch::satisfiable(std::initializer_list<Demand> demands) {
  const std::span parameters = std::span{binding_}.first(scope_.parameter_count);
  if (std::ranges::all_of(parameters, &ObjectId::valid)) {
    return std::ranges::all_of(demands, [&](const Demand& demand) {
      return evaluator(demand.state).first_unmet(demand.conditions) == nullptr;
    });
  }
  const std::vector<Goal> goals = goals_of(demands, scope_.parameter_count);
  return !parameter_without_objects().valid() && find_conflict(addresses(goals)).empty();
}

std::string BindingSearch::explain(std::initializer_list<Demand> demands, std::string_view when) {
  if (const VariableId id = parameter_without_objects(); id.valid()) {
    const Variable& variable = scope_.variables[id];
    return fmt::format("an object of type {} for {}, but there is none",
                       model_.domain().types[variable.type].name, variable.name);
  }
  const std::vector<Goal> goals = goals_of(demands, scope_.parameter_count);
  const Goals conflict = find_conflict(addresses(goals));
  if (conflict.empty()) {
    throw Fault("a plug-in gave two answers for one f-predicate in one state");
  }
  if (const Goal& goal = *conflict.front(); is_closed(goal)) {
    return explain_unmet(evaluator(*goal.state), *goal.condition, when);
  }
  std::vector<std::string> conditions;
  std::vector<std::string> variables;
  for (const Goal* goal : conflict) {
    conditions.push_back(describe(model_, *goal->condition, scope_, binding_));
    for (const VariableId parameter : goal->parameters) {
      if (is_free(parameter) && !contains(variables, scope_.variables[parameter].name)) {
        variables.push_back(scope_.variables[parameter].name);
      }
    }
  }
  return fmt::format("{} {}, but no choice of {} fits", enumerate(conditions), when, enumerate(variables));
}

bool BindingSearch::is_closed(const Term& term) const {
  return !is_free(term) && std::ranges::all_of(term.args, [&](const Term& arg) { return is_closed(arg); });
}

bool BindingSearch::is_closed(const Goal& goal) const {
  return std::none_of(goal.parameters.begin(), goal.parameters.end(),
                      [&](VariableId parameter) { return is_free(parameter); });
}

VariableId BindingSearch::parameter_without_objects() const {
  for (const VariableId parameter : scope_.parameters()) {
    if (model_.objects_of(scope_.variables[parameter].type).empty()) {
      return parameter;
    }
  }
  return {};
}

std::vector<BindingSearch::Goal> BindingSearch::goals_of(std::initializer_list<Demand> demands,
                                                         std::size_t parameter_count) {
  std::vector<Goal> goals;
  for (const Demand& demand : demands) {
    for (const Condition& condition : demand.conditions) {
      goals.push_back({.condition = &condition, .state = &demand.state});
      visit_variables(condition, [&](VariableId variable) {
        if (variable.index() < parameter_count) {
          goals.back().parameters.push_back(variable);
        }
      });
    }
  }
  return goals;
}

BindingSearch::Goals BindingSearch::find_conflict(Goals goals) {
  for (const Goal* goal : goals) {
    if (is_closed(*goal) && !evaluator(*goal->state).holds(*goal->condition)) {
      return {goal};
    }
  }
  std::erase_if(goals, [&](const Goal* goal) { return is_closed(*goal); });
  while (!goals.empty()) {
    if (Goals group = take_group(goals); !solve_group(group)) {
      return group;
    }
  }
  return {};
}

BindingSearch::Goals BindingSearch::take_group(Goals& goals) const {
  Goals group{goals.front()};
  goals.erase(goals.begin());
  for (std::size_t member = 0; member < group.size(); ++member) {
    for (const VariableId parameter : group[member]->parameters) {
      const auto shares = [&](const Goal* goal) {
        return is_free(parameter) && contains(goal->parameters, parameter);
      };
      std::ranges::copy_if(goals, std::back_inserter(group), shares);
      std::erase_if(goals, shares);
    }
  }
  return group;
}

bool BindingSearch::solve_group(const Goals& group) {
  const Choice choice = narrowest_choice(group);
  return std::ranges::any_of(choice.facts,
                             [&](CellId fact) { return try_fact(*choice.atom, fact, 0, group); }) ||
         std::ranges::any_of(choice.objects,
                             [&](ObjectId object) { return try_object(choice.variable, object, group); });
}

BindingSearch::Choice BindingSearch::narrowest_choice(const Goals& group) {
  std::optional<Choice> best;
  const auto consider = [&](const Choice& choice) {
    if ((choice.atom != nullptr || choice.variable.valid()) && (!best || choice.size() < best->size())) {
      best = choice;
    }
  };
  for (const Goal* goal : group) {
    consider(choice_from_equality(*goal));
    consider(choice_from_atom(*goal));
    for (const VariableId parameter : goal->parameters) {
      if (is_free(parameter)) {
        consider({.variable = parameter, .objects = model_.objects_of(scope_.variables[parameter].type)});
      }
    }
  }
  return *best;
}

BindingSearch::Choice BindingSearch::choice_from_atom(const Goal& goal) {
  const Condition& atom = *goal.condition;
  if (atom.kind != Condition::Kind::atom ||
      model_.domain().fluents[atom.predicate].kind != Fluent::Kind::predicate ||
      std::ranges::none_of(atom.terms, [&](const Term& term) { return is_free(term); })) {
    return {};
  }
  Choice choice{.atom = &atom, .facts = past_.facts(atom.predicate)};
  for (std::size_t position = 0; position < atom.terms.size(); ++position) {
    if (is_closed(atom.terms[position])) {
      const ObjectId object = evaluator(*goal.state).value(atom.terms[position]).object();
      const std::span<const CellId> facts = past_.facts(atom.predicate, position, object);
      choice.facts = facts.size() < choice.facts.size() ? facts : choice.facts;
    }
  }
  return choice;
}

BindingSearch::Choice BindingSearch::choice_from_equality(const Goal& goal) const {
  const Condition& equality = *goal.condition;
  if (equality.kind != Condition::Kind::compare || equality.comparison != Comparison::equal) {
    return {};
  }
  const bool left_is_free = is_free(equality.terms.front());
  const Term& unknown = left_is_free ? equality.terms.front() : equality.terms.back();
  const Term& given = left_is_free ? equality.terms.back() : equality.terms.front();
  if (!is_free(unknown) || !is_closed(given)) {
    return {};
  }
  // The objects of a type are in the order of their ids.
  const auto [from, to] = std::ranges::equal_range(model_.objects_of(scope_.variables[unknown.variable].type),
                                                   evaluator(*goal.state).value(given).object());
  return {.variable = unknown.variable, .objects = {from, to}};
}

bool BindingSearch::try_object(VariableId variable, ObjectId object, const Goals& group) {
  binding_[variable] = object;
  const bool solved = find_conflict(group).empty();
  binding_[variable] = {};
  return solved;
}

/// Binds the atom's free arguments from `position` on as the fact has them, then solves the group.
bool BindingSearch::try_fact(const Condition& atom, CellId fact, std::size_t position, const Goals& group) {
  if (position == atom.terms.size()) {
    return find_conflict(group).empty();
  }
  const Term& term = atom.terms[position];
  const ObjectId object = past_.history().args(fact)[position];
  if (!is_free(term)) {
    const bool clashes = term.kind == Term::Kind::variable && binding_[term.variable] != object;
    return !clashes && try_fact(atom, fact, position + 1, group);
  }
  if (!model_.is_a(object, scope_.variables[term.variable].type)) {
    return false;
  }
  binding_[term.variable] = object;
  const bool solved = try_fact(atom, fact, position + 1, group);
  binding_[term.variable] = {};
  return solved;
}

}  // namespace weft::validation
