#include "observation.hpp"

#include <algorithm>
#include <optional>

namespace weft::simulation {
namespace {

/// Reads the terms of one action in a model's facts.
class Inspector {
 public:
  Inspector(const Model& model, const std::vector<ObjectId>& args) : model_(model), args_(args) {}

  /// Nothing where the target has no value, or is one of many under a `forall`.
  std::optional<Statement> statement_of(const Term& target) const {
    const Value value = value_of(target);
    if (value.missing()) {
      return std::nullopt;
    }
    Statement statement{.fluent = model_.domain().fluents[target.fluent].name, .value = value.is_true()};
    for (const Term& arg : target.args) {
      statement.args.push_back(model_.name(value_of(arg).object()));
    }
    if (value.is_object()) {
      statement.value = model_.name(value.object());
    } else if (value.is_number()) {
      statement.value = value.number();
    }
    return statement;
  }

 private:
  Value value_of(const Term& term) const {
    if (term.kind == Term::Kind::variable) {
      return term.variable.index() < args_.size() ? Value::of(args_[term.variable.index()]) : Value{};
    }
    return term.kind == Term::Kind::fluent ? look_up(term) : term.constant;
  }

  Value look_up(const Term& term) const {
    std::vector<ObjectId> objects;
    for (const Term& arg : term.args) {
      objects.push_back(value_of(arg).object());
    }
    if (!std::ranges::all_of(objects, &ObjectId::valid)) {
      return {};
    }
    for (const Fact& fact : model_.problem().facts) {
      if (fact.fluent == term.fluent && fact.args == objects) {
        return fact.value;
      }
    }
    return model_.domain().fluents[term.fluent].kind == Fluent::Kind::predicate ? Value::of(false) : Value{};
  }

  const Model& model_;
  const std::vector<ObjectId>& args_;
};

}  // namespace

event::Observed observe_targets(const Model& present, const Commitment& failed) {
  const Action& action = present.domain().actions[failed.action];
  const Inspector inspector(present, failed.args);
  event::Observed observed;
  for (const std::vector<Effect>* effects : {&action.start_effects, &action.end_effects}) {
    for (const Effect& effect : *effects) {
      const std::optional<Statement> statement = inspector.statement_of(effect.target);
      const auto is_same = [&](const Statement& other) {
        return other.fluent == statement->fluent && other.args == statement->args;
      };
      if (statement && std::ranges::none_of(observed.facts, is_same)) {
        observed.facts.push_back(*statement);
      }
    }
  }
  return observed;
}

}  // namespace weft::simulation
