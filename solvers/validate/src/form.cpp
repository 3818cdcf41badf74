#include "form.hpp"

#include <algorithm>
#include <span>

namespace weft::validation {
namespace {

template <class Key, class T>
bool has(const IdVector<Key, T>& items, Key key) {
  return key.index() < items.size();
}

StepId step_of(PlanNode node) {
  const auto* step = std::get_if<StepId>(&node);
  return step != nullptr ? *step : StepId{};
}

struct Form {
  const Model& model;
  const Plan& plan;

  bool objects_exist(std::span<const ObjectId> args) const {
    return std::ranges::all_of(args, [&](ObjectId arg) { return has(model.problem().objects, arg); });
  }

  bool nodes_exist(std::span<const PlanNode> nodes) const {
    return std::ranges::all_of(nodes, [&](PlanNode node) {
      const auto* task = std::get_if<PlannedTaskId>(&node);
      return task != nullptr ? has(plan.tasks, *task) : has(plan.actions, step_of(node));
    });
  }

  template <class TypeAt>
  Verdict check_arguments(PlanNode node, std::span<const ObjectId> args, std::size_t count,
                          const TypeAt& type_at) const {
    if (args.size() != count) {
      return violation(Rule::arguments, step_of(node), "{} has {} arguments, but takes {}",
                       name_of(model, plan, node), args.size(), count);
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (!model.is_a(args[i], type_at(i))) {
        return violation(Rule::arguments, step_of(node), "in {}, {} is not of type {}",
                         name_of(model, plan, node), model.name(args[i]),
                         model.domain().types[type_at(i)].name);
      }
    }
    return std::nullopt;
  }

  Verdict check_times(StepId step) const {
    const PlannedAction& action = plan.actions[step];
    if (action.start < Time{}) {
      return violation(Rule::start, step, "{} starts before time 0", name_of(model, plan, step));
    }
    if (action.duration < Time{}) {
      return violation(Rule::duration, step, "{} has the negative duration {}", name_of(model, plan, step),
                       action.duration.brief());
    }
    if (action.duration > Time::limit() - action.start) {
      return violation(Rule::start, step, "{} ends after 10^12, the limit of time",
                       name_of(model, plan, step));
    }
    if (step.index() > 0 && plan.actions[StepId{step.index() - 1}].start > action.start) {
      return violation(Rule::form, step, "{} is listed after an action that starts later",
                       name_of(model, plan, step));
    }
    return std::nullopt;
  }

  Verdict check_action(StepId step) const {
    const PlannedAction& action = plan.actions[step];
    if (!has(model.domain().actions, action.action) || !objects_exist(action.args) ||
        (action.request.valid() && !has(model.problem().requests, action.request)) ||
        !std::ranges::all_of(action.after, [&](StepId other) { return has(plan.actions, other); })) {
      return violation(Rule::form, step, "step {} holds an id that names nothing", step.index() + 1);
    }
    const Scope& scope = model.domain().actions[action.action].scope;
    if (auto fault = check_arguments(step, action.args, scope.parameter_count,
                                     [&](std::size_t i) { return scope.variables[VariableId{i}].type; })) {
      return fault;
    }
    if (action.repair && !model.declares_resources()) {
      return violation(Rule::repair, step, "{} is a repair, but the domain declares no resources",
                       name_of(model, plan, step));
    }
    return check_times(step);
  }

  Verdict check_task(PlannedTaskId id) const {
    const PlannedTask& task = plan.tasks[id];
    if (!has(model.domain().tasks, task.task) || !has(model.domain().methods, task.method) ||
        !objects_exist(task.args) || !nodes_exist(task.children)) {
      return violation(Rule::form, {}, "task {} holds an id that names nothing", id.index() + 1);
    }
    if (const Method& method = model.domain().methods[task.method]; method.task != task.task) {
      return violation(Rule::decomposition, {}, "{} is done by {}, which is a method for {}",
                       name_of(model, plan, id), method.name, model.domain().tasks[method.task].name);
    }
    const std::vector<TypeId>& types = model.domain().tasks[task.task].parameters;
    return check_arguments(id, task.args, types.size(), [&](std::size_t i) { return types[i]; });
  }

  Verdict check_lists() const {
    const auto& requests = model.problem().requests;
    const auto point_exists = [&](PlanPoint at) { return !at.step.valid() || has(plan.actions, at.step); };
    const auto sound_request = [&](const PlannedRequest& planned) {
      return has(requests, planned.request) && nodes_exist(planned.roots);
    };
    const auto sound_refusal = [&](const Refusal& refusal) { return has(requests, refusal.request); };
    const auto sound_constraint = [&](const PlanConstraint& constraint) {
      return point_exists(constraint.from) && point_exists(constraint.to);
    };
    if (!std::ranges::all_of(plan.requests, sound_request) ||
        !std::ranges::all_of(plan.unplanned, sound_refusal)) {
      return violation(Rule::form, {}, "a request of the plan holds an id that names nothing");
    }
    if (!std::ranges::all_of(plan.constraints, sound_constraint)) {
      return violation(Rule::form, {}, "a constraint of the plan holds an id that names nothing");
    }
    return std::nullopt;
  }
};

}  // namespace

Verdict check_form(const Model& model, const Plan& plan) {
  const Form form{model, plan};
  for (const StepId step : plan.actions.ids()) {
    if (auto fault = form.check_action(step)) {
      return fault;
    }
  }
  for (const PlannedTaskId task : plan.tasks.ids()) {
    if (auto fault = form.check_task(task)) {
      return fault;
    }
  }
  return form.check_lists();
}

}  // namespace weft::validation
