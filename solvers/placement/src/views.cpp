#include "views.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>

namespace weft::placement {

Value PlanView::value(FluentId fluent, std::span<const ObjectId> args) const {
  Engine& engine = plan_.engine;
  if (engine.model.domain().fluents[fluent].kind == Fluent::Kind::external) {
    return Value::of(engine.planner_of(fluent).holds(fluent, args, *this));
  }
  const Value found = engine.model.is_static(fluent) ? engine.cells.initial(fluent, args)
                                                     : read(engine.cells.intern(fluent, args));
  if (found.missing() && plan_.log != nullptr) {
    plan_.log->note_missing(engine.model, fluent, args);
  }
  return found;
}

void SlotView::assume(const Fact& fact) {
  assumed_cell_ = plan().engine.cells.intern(fact.fluent, fact.args);
  assumed_value_ = fact.value;
}

Value SlotView::read(CellId cell) const {
  if (cells_read_ != nullptr) {
    cells_read_->push_back(cell);
  }
  return cell == assumed_cell_ ? assumed_value_ : plan().value_at(cell, slot_);
}

void PluginContext::scan_tenures(ObjectId object,
                                 const std::function<bool(const plugin::Tenure&)>& visit) const {
  const CellId cell = plan_.engine.lock_cell(object);
  Time until = Time::infinity();
  const auto on_change = [&](Value holder, Time from) {
    const Time next_change = std::exchange(until, from);
    return !holder.is_object() || visit({holder.object(), from, next_change});
  };
  if (plan_.timelines.scan_writes(cell, on_change)) {
    on_change(plan_.engine.cells.initial(cell), {});
  }
}

const Condition* PluginContext::first_unmet(const Action& action, const htn::Evaluator& evaluator,
                                            const Fact& assumed, Test test) const {
  const Model& model = plan_.model();
  const auto is_open = [&](FluentId fluent) {
    return model.domain().fluents[fluent].kind == Fluent::Kind::external ||
           (test == Test::static_conditions && fluent != assumed.fluent && !model.is_static(fluent));
  };
  for (const Conditions* conditions : {&action.at_start, &action.over_all}) {
    for (const Condition& condition : *conditions) {
      if (std::ranges::none_of(htn::fluents_in(condition), is_open) && !evaluator.holds(condition)) {
        return &condition;
      }
    }
  }
  return nullptr;
}

std::optional<Time> PluginContext::preview(const plugin::Call& call, const Fact& assumed, Test test) const {
  if (plan_.model().first_unusable(call.args).valid()) {
    return std::nullopt;
  }
  const Action& action = plan_.model().domain().actions[call.action];
  SlotView view(plan_, slot_);
  view.assume(assumed);
  Binding binding = bind_args(action.scope, call.args);
  const htn::Evaluator evaluator(plan_.model(), view, action.scope, binding);
  const std::optional<htn::DurationRange> range =
      first_unmet(action, evaluator, assumed, test) == nullptr ? evaluator.duration(action) : std::nullopt;
  return range ? std::optional{range->shortest} : std::nullopt;
}

std::string PluginContext::unmet_condition(const plugin::Call& call, const Fact& assumed) const {
  if (const ObjectId unusable = plan_.model().first_unusable(call.args); unusable.valid()) {
    return plan_.model().name(unusable) + ", which is out of service";
  }
  const Action& action = plan_.model().domain().actions[call.action];
  SlotView view(plan_, slot_);
  view.assume(assumed);
  Binding binding = bind_args(action.scope, call.args);
  const Condition* unmet =
      first_unmet(action, {plan_.model(), view, action.scope, binding}, assumed, Test::all_conditions);
  return unmet == nullptr ? "" : describe(plan_.model(), *unmet, action.scope, binding);
}

Binding bind_args(const Scope& scope, std::span<const ObjectId> args) {
  Binding binding(scope.variables.size());
  std::ranges::copy(args, binding.begin());
  return binding;
}

}  // namespace weft::placement
