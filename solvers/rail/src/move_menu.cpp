#include "move_menu.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>

namespace weft::rail {
namespace {

template <class Test>
bool any_term(const Term& term, const Test& test) {
  return test(term) || std::ranges::any_of(term.args, [&](const Term& arg) { return any_term(arg, test); });
}

template <class Test>
bool any_term(const Condition& condition, const Test& test) {
  const Term atom{.kind = Term::Kind::fluent, .fluent = condition.predicate};
  return (condition.kind == Condition::Kind::atom && test(atom)) ||
         std::ranges::any_of(condition.terms, [&](const Term& term) { return any_term(term, test); }) ||
         std::ranges::any_of(condition.children,
                             [&](const Condition& child) { return any_term(child, test); });
}

/// Whether changing state has a say in the move's duration, or in which edges it may take.
bool depends_on_state(const Model& model, const Vocabulary& words, const MoveAction& move) {
  const auto changes = [&](const Term& term) {
    return term.kind == Term::Kind::fluent && term.fluent != move.position && term.fluent != words.clear &&
           !model.is_static(term.fluent);
  };
  const auto names_a_block = [&](const Term& term) {
    return term == move.target || term == Term::of(move.source) || term.fluent == move.position;
  };
  const auto guards_an_edge = [&](const Condition& condition) {
    return any_term(condition, changes) && any_term(condition, names_a_block);
  };
  const Action& action = model.domain().actions[move.action];
  return std::ranges::any_of(action.duration,
                             [&](const DurationBound& bound) { return any_term(bound.value, changes); }) ||
         std::ranges::any_of(action.at_start, guards_an_edge) ||
         std::ranges::any_of(action.over_all, guards_an_edge);
}

/// A route supplies the mover and the two blocks. Any other parameter must leave no choice.
bool serves_routes(const Model& model, const MoveAction& move, ObjectId mover) {
  const Scope& scope = model.domain().actions[move.action].scope;
  for (const VariableId parameter : scope.parameters()) {
    if (parameter != move.mover && parameter != move.target.variable && parameter != move.source &&
        model.objects_of(scope.variables[parameter].type).size() != 1) {
      return false;
    }
  }
  return move.tests_clear && model.is_a(mover, scope.variables[move.mover].type);
}

}  // namespace

MoveMenu::MoveMenu(const Model& model, const Vocabulary& words, const Cell::Mover& mover)
    : model_(model), mover_(mover) {
  for (const std::optional<MoveAction>& move : words.moves) {
    if (move && move->position == mover.position && serves_routes(model, *move, mover.object)) {
      moves_.push_back(&*move);
      varies_ = varies_ || moves_.size() > 1 || depends_on_state(model, words, *move);
    }
  }
}

plugin::Call MoveMenu::call(const MoveAction& move, ObjectId from, ObjectId to) const {
  const Scope& scope = model_.domain().actions[move.action].scope;
  plugin::Call made{move.action};
  made.args.reserve(scope.parameter_count);
  for (const VariableId parameter : scope.parameters()) {
    if (parameter == move.mover) {
      made.args.push_back(mover_.object);
    } else if (parameter == move.target.variable || parameter == move.source) {
      made.args.push_back(parameter == move.source ? from : to);
    } else {
      made.args.push_back(model_.objects_of(scope.variables[parameter].type).front());
    }
  }
  return made;
}

std::optional<MoveMenu::Crossing> MoveMenu::quickest(ObjectId from, ObjectId to,
                                                     const plugin::Context& context,
                                                     plugin::Context::Test test) const {
  const Fact stands{mover_.position, {mover_.object}, Value::of(from)};
  std::optional<Crossing> best;
  for (const MoveAction* move : moves_) {
    const plugin::Call crossing = call(*move, from, to);
    const auto fits = [&](ObjectId arg, const Variable& variable) { return model_.is_a(arg, variable.type); };
    const std::span parameters =
        std::span{model_.domain().actions[move->action].scope.variables}.first(crossing.args.size());
    if (move->target_in(crossing.args) != to || !std::ranges::equal(crossing.args, parameters, fits)) {
      continue;
    }
    if (const std::optional<Time> duration = context.preview(crossing, stands, test);
        duration && (!best || *duration < best->duration)) {
      best = {move, *duration};
    }
  }
  return best;
}

std::string MoveMenu::obstacle(ObjectId from, ObjectId to, const plugin::Context& context) const {
  if (moves_.empty() || quickest(from, to, context, plugin::Context::Test::all_conditions)) {
    return "";
  }
  const plugin::Call crossing = call(*moves_.front(), from, to);
  const std::string unmet =
      context.unmet_condition(crossing, {mover_.position, {mover_.object}, Value::of(from)});
  return unmet.empty() ? unmet
                       : describe_call(model_, model_.domain().actions[crossing.action].name, crossing.args) +
                             " needs " + unmet;
}

}  // namespace weft::rail
