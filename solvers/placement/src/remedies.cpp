#include "remedies.hpp"

#include <algorithm>

namespace weft::placement {
namespace {

/// Fits a pattern over a remedy's parameters to something ground.
class Fitting {
 public:
  Fitting(const Model& model, const Scope& scope)
      : model_(model), scope_(scope), binding_(scope.variables.size()) {}

  bool fit(const Term& pattern, Value value) {
    if (pattern.kind == Term::Kind::variable && !binding_[pattern.variable].valid()) {
      binding_[pattern.variable] = value.object();
      return value.is_object() && model_.is_a(value.object(), scope_.variables[pattern.variable].type);
    }
    pending_.emplace_back(&pattern, value);
    return !value.missing();
  }

  bool fit(const Term& pattern, const Term& actual, const htn::Evaluator& evaluator) {
    if (pattern.kind == Term::Kind::fluent && actual.kind == Term::Kind::fluent) {
      return pattern.fluent == actual.fluent && fit(pattern.args, actual.args, evaluator);
    }
    return fit(pattern, evaluator.value(actual));
  }

  bool fit(const std::vector<Term>& patterns, const std::vector<Term>& actuals,
           const htn::Evaluator& evaluator) {
    return std::ranges::equal(patterns, actuals, [&](const Term& pattern, const Term& actual) {
      return fit(pattern, actual, evaluator);
    });
  }

  bool fit(const Condition& pattern, const Condition& actual, const htn::Evaluator& evaluator) {
    if (pattern.kind != actual.kind || pattern.predicate != actual.predicate ||
        pattern.comparison != actual.comparison) {
      return false;
    }
    if (pattern.kind == Condition::Kind::negation) {
      return fit(pattern.children.front(), actual.children.front(), evaluator);
    }
    if (pattern.kind == Condition::Kind::compare && pattern.comparison == Comparison::equal &&
        (pattern.terms[0].kind == Term::Kind::fluent) != (actual.terms[0].kind == Term::Kind::fluent)) {
      return fit(pattern.terms[0], actual.terms[1], evaluator) &&
             fit(pattern.terms[1], actual.terms[0], evaluator);
    }
    return pattern.children.empty() && fit(pattern.terms, actual.terms, evaluator);
  }

  /// The ways to bind the other parameters under which the query and the rest of the pattern hold.
  std::vector<Binding> complete(const htn::Query& query, const htn::Facts& facts) const {
    std::vector<Binding> found;
    for (htn::Matches matches(query, facts, binding_); matches.next(facts);) {
      Binding binding = matches.binding();
      const htn::Evaluator evaluator(model_, facts.state, scope_, binding);
      if (std::ranges::all_of(
              pending_, [&](const auto& term) { return evaluator.value(*term.first) == term.second; })) {
        found.push_back(std::move(binding));
      }
    }
    return found;
  }

 private:
  const Model& model_;
  const Scope& scope_;
  Binding binding_;
  std::vector<std::pair<const Term*, Value>> pending_;
};

/// Whether the action changes where an item is that a request names. Its first resource is its actor,
/// which may move itself.
bool makes_a_relay(Engine& engine, const Action& action, Binding binding, const plugin::StateView& state) {
  const std::span args = std::span{binding}.first(action.scope.parameter_count);
  const auto actor = std::ranges::find_if(args, [&](ObjectId arg) { return engine.model.is_resource(arg); });
  const auto is_cargo = [&](ObjectId object) {
    return engine.is_named(object) && (actor == args.end() || *actor != object);
  };
  std::vector<htn::Change> changes;
  const htn::Evaluator evaluator(engine.model, state, action.scope, binding);
  evaluator.ground(action.start_effects, engine.cells, changes);
  evaluator.ground(action.end_effects, engine.cells, changes);
  return std::ranges::any_of(changes, [&](const htn::Change& change) {
    const std::span subjects = engine.cells.args(change.cell);
    const bool is_place = change.operand.is_object() || (!change.operand.is_number() && subjects.size() >= 2);
    return is_place && std::ranges::any_of(subjects, is_cargo);
  });
}

/// Nothing where no f-method has an effect of the condition's form.
std::optional<std::vector<Remedy>> by_method(const PartialPlan& plan, const Unmet& unmet,
                                             const htn::Facts& facts) {
  Binding actual = unmet.binding;
  const htn::Evaluator evaluator(facts.model, facts.state, *unmet.scope, actual);
  std::optional<std::vector<Remedy>> remedies;
  for (const MethodId id : facts.model.domain().methods.ids()) {
    const Method& method = facts.model.domain().methods[id];
    for (const Condition& claim : method.external ? std::span{method.claims} : std::span<const Condition>{}) {
      if (Fitting fitting(facts.model, method.body.scope); fitting.fit(claim, *unmet.condition, evaluator)) {
        remedies = std::move(remedies).value_or(std::vector<Remedy>{});
        for (Binding& binding : fitting.complete(plan.engine.repair_query(id), facts)) {
          remedies->push_back({.method = id, .binding = std::move(binding)});
        }
      }
    }
  }
  return remedies;
}

void add_actions_on(CellId cell, ActionId id, Engine& engine, const htn::Facts& facts,
                    std::vector<Remedy>& remedies) {
  const Action& action = facts.model.domain().actions[id];
  for (const auto* effects : {&action.start_effects, &action.end_effects}) {
    for (const Effect& effect : *effects) {
      Fitting fitting(facts.model, action.scope);
      const auto fits = [&](const Term& pattern, ObjectId arg) {
        return fitting.fit(pattern, Value::of(arg));
      };
      if (effect.target.fluent != engine.cells.fluent(cell) ||
          !std::ranges::equal(effect.target.args, engine.cells.args(cell), fits)) {
        continue;
      }
      for (Binding& binding : fitting.complete(engine.repair_query(id), facts)) {
        if (!makes_a_relay(engine, action, binding, facts.state)) {
          remedies.push_back({.action = id, .binding = std::move(binding)});
        }
      }
    }
  }
}

}  // namespace

std::vector<CellId> cells_read_by(const PartialPlan& plan, const Unmet& unmet, Slot slot) {
  std::vector<CellId> cells;
  SlotView view(plan, slot);
  view.record_into(&cells);
  Binding binding = unmet.binding;
  htn::Evaluator(plan.model(), view, *unmet.scope, binding).holds(*unmet.condition);
  return cells;
}

std::vector<Remedy> find_remedies(const PartialPlan& plan, const Unmet& unmet, const PluginContext& context,
                                  Slot slot) {
  const SlotState state(plan, slot);
  const htn::Facts facts{plan.model(), plan.engine.cells, state};
  if (std::optional<std::vector<Remedy>> remedies = by_method(plan, unmet, facts)) {
    std::ranges::stable_sort(*remedies, {}, [&](const Remedy& remedy) {
      return plan.engine.planner_of(remedy.method).estimate(remedy.method, remedy.binding, context);
    });
    return *std::move(remedies);
  }
  std::vector<Remedy> remedies;
  for (const CellId cell : cells_read_by(plan, unmet, slot)) {
    for (const ActionId action : plan.model().domain().actions.ids()) {
      add_actions_on(cell, action, plan.engine, facts, remedies);
    }
  }
  return remedies;
}

}  // namespace weft::placement
