#include "vocabulary.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::rail {
namespace {

constexpr std::string_view clear_name = "clear";

bool is_variable(const Term& term) {
  return term.kind == Term::Kind::variable;
}

FluentId find_clear(const Domain& domain) {
  for (const FluentId id : domain.fluents.ids()) {
    const Fluent& fluent = domain.fluents[id];
    if (fluent.kind == Fluent::Kind::external && fold_case(fluent.name) == clear_name) {
      if (fluent.parameters.size() != 2) {
        throw InputError(fluent.where, "the rail plug-in needs 'clear' to take two blocks: from and to");
      }
      return id;
    }
  }
  const auto user = std::ranges::find_if(domain.methods, [](const Method& method) {
    return method.external && is_rail_name(fold_case(method.name));
  });
  throw InputError(user == domain.methods.end() ? Location{} : user->where,
                   "the rail plug-in needs the f-predicate (clear ?from ?to)");
}

/// The test that the way to `target` is clear, if the action has one.
const Condition* find_clear_test(const Action& action, FluentId clear, const Term& target) {
  const auto found = std::ranges::find_if(action.at_start, [&](const Condition& condition) {
    return condition.kind == Condition::Kind::atom && condition.predicate == clear &&
           condition.terms[1] == target;
  });
  return found == action.at_start.end() ? nullptr : &*found;
}

/// The parameter that the condition equates with the term, if there is one.
VariableId equated_with(const Condition& condition, const Term& term) {
  if (condition.kind != Condition::Kind::compare || condition.comparison != Comparison::equal) {
    return {};
  }
  if (condition.terms[0] == term) {
    return condition.terms[1].variable;
  }
  return condition.terms[1] == term ? condition.terms[0].variable : VariableId{};
}

VariableId find_source(const Action& action, const Term& position) {
  for (const Condition& condition : action.at_start) {
    if (const VariableId source = equated_with(condition, position); source.valid()) {
      return source;
    }
  }
  return {};
}

/// A position is an attribute that an action sets to a block which it has found clear from there.
std::vector<FluentId> find_positions(const Domain& domain, FluentId clear) {
  std::vector<FluentId> positions;
  for (const Action& action : domain.actions) {
    for (const Effect& effect : action.end_effects) {
      const Condition* test = find_clear_test(action, clear, effect.value);
      const FluentId fluent = effect.target.fluent;
      if (test != nullptr && domain.fluents[fluent].kind == Fluent::Kind::attribute &&
          (test->terms[0] == effect.target ||
           test->terms[0] == Term::of(find_source(action, effect.target))) &&
          std::ranges::count(positions, fluent) == 0) {
        positions.push_back(fluent);
      }
    }
  }
  if (positions.empty()) {
    throw InputError(domain.fluents[clear].where,
                     "the rail plug-in finds no move action: one with a condition such as "
                     "(at start (clear ?x.place ?to)) and the effect (at end (= ?x.place ?to))");
  }
  return positions;
}

std::optional<MoveAction> read_move(const Vocabulary& words, const Action& action, ActionId id) {
  const auto sets_position = [&](const Effect& effect) { return words.is_position(effect.target.fluent); };
  const auto effect = std::ranges::find_if(action.end_effects, sets_position);
  const bool at_start = std::ranges::any_of(action.start_effects, sets_position);
  if (effect == action.end_effects.end() && !at_start) {
    return std::nullopt;
  }
  if (at_start || std::ranges::count_if(action.end_effects, sets_position) > 1 || !effect->when.empty() ||
      !effect->forall.empty() || !is_variable(effect->target.args[0]) ||
      !(is_variable(effect->value) || effect->value.constant.is_object())) {
    throw InputError(action.where,
                     fmt::format("'{}' changes a position on the rail, so it must be a move: one plain "
                                 "effect, at its end, that puts one of its parameters on a block",
                                 action.name));
  }
  return MoveAction{.action = id,
                    .position = effect->target.fluent,
                    .mover = effect->target.args[0].variable,
                    .target = effect->value,
                    .source = find_source(action, effect->target),
                    .tests_clear = find_clear_test(action, words.clear, effect->value) != nullptr};
}

Errand read_errand(const Vocabulary& words, const Method& method) {
  for (const Condition& claim : method.claims) {
    for (const Term& term : claim.terms) {
      if (term.kind != Term::Kind::fluent || !words.is_position(term.fluent) || !is_variable(term.args[0])) {
        continue;
      }
      const bool clears = claim.kind == Condition::Kind::atom && claim.predicate == words.clear;
      if (const VariableId target = clears ? claim.terms[1].variable : equated_with(claim, term);
          target.valid()) {
        return {term.args[0].variable, target};
      }
    }
  }
  throw InputError(method.where,
                   fmt::format("the effect of '{}' must say who goes where, as (= ?x.place ?to) or "
                               "(clear ?x.place ?to) does",
                               method.name));
}

}  // namespace

bool is_rail_name(std::string_view name) {
  return name == clear_name || name == "m_clear_and_move" || name == "m_reachable_location";
}

Vocabulary::Vocabulary(const Domain& domain)
    : clear(find_clear(domain)), positions(find_positions(domain, clear)) {
  for (const ActionId id : domain.actions.ids()) {
    moves.add(read_move(*this, domain.actions[id], id));
  }
  for (const Method& method : domain.methods) {
    const bool ours = method.external && is_rail_name(fold_case(method.name));
    errands.add(ours ? std::optional{read_errand(*this, method)} : std::nullopt);
  }
}

bool Vocabulary::is_position(FluentId fluent) const {
  return std::ranges::count(positions, fluent) > 0;
}

}  // namespace weft::rail
