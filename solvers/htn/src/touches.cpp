#include <algorithm>

#include <weft/htn/evaluator.hpp>
#include <weft/htn/touches.hpp>

namespace weft::htn {
namespace {

ArgPattern pattern_of(const Term& term, const Scope& scope, const Model& model) {
  if (term.kind == Term::Kind::variable) {
    const bool quantified = term.variable.index() >= scope.parameter_count;
    return {.type = scope.variables[term.variable].type,
            .parameter = quantified ? VariableId{} : term.variable};
  }
  const ObjectId object = term.kind == Term::Kind::constant ? term.constant.object() : ObjectId{};
  return {.type = object.valid() ? model.problem().objects[object].type : Domain::object_type,
          .object = object};
}

Touch touch_of(const Effect& effect, const Scope& scope, const Model& model) {
  Touch touch{.fluent = effect.target.fluent};
  if (effect.value.constant.kind() == Value::Kind::truth) {
    touch.kind = effect.value.constant.is_true() ? Touch::Kind::adds : Touch::Kind::deletes;
  }
  for (const Term& arg : effect.target.args) {
    touch.args.push_back(pattern_of(arg, scope, model));
  }
  return touch;
}

/// A pattern over a subtask's parameters, restated over the variables of its network.
ArgPattern in_caller(const ArgPattern& pattern, const Subtask& subtask, const Scope& scope,
                     const Model& model) {
  if (!pattern.parameter.valid()) {
    return pattern;
  }
  ArgPattern outer = pattern_of(subtask.args[pattern.parameter.index()], scope, model);
  if (!outer.object.valid() && model.is_a(pattern.type, outer.type)) {
    outer.type = pattern.type;
  }
  return outer;
}

/// The position of a method's variable among its task's arguments, if it has one.
VariableId in_task(VariableId variable, const Method& method) {
  const auto found = std::ranges::find(method.task_args, Term::of(variable));
  return found == method.task_args.end()
             ? VariableId{}
             : VariableId{static_cast<std::size_t>(found - method.task_args.begin())};
}

void sort_unique(std::vector<Touch>& touches) {
  std::ranges::sort(touches);
  touches.erase(std::ranges::unique(touches).begin(), touches.end());
}

}  // namespace

Touches::Touches(const Model& model) : model_(model), by_task_(model.domain().tasks.size()) {
  const Domain& domain = model.domain();
  overlap_.assign(domain.types.size(), IdVector<TypeId, char>(domain.types.size(), 0));
  for (const TypeId common : domain.types.ids()) {
    for (const TypeId left : domain.types.ids()) {
      if (!model.is_a(common, left)) {
        continue;
      }
      for (const TypeId right : domain.types.ids()) {
        overlap_[left][right] = model.is_a(common, right) ? char{1} : overlap_[left][right];
      }
    }
  }
  for (const TaskId task : domain.tasks.ids()) {
    if (domain.tasks[task].primitive()) {
      const Action& action = domain.actions[domain.tasks[task].action];
      for (const auto* effects : {&action.start_effects, &action.end_effects}) {
        std::ranges::transform(*effects, std::back_inserter(by_task_[task]),
                               [&](const Effect& effect) { return touch_of(effect, action.scope, model); });
      }
      sort_unique(by_task_[task]);
    }
  }
  while (std::ranges::count_if(domain.methods, [this](const Method& method) { return inherit(method); }) >
         0) {
  }
}

/// Returns whether the method's task gained a touch.
bool Touches::inherit(const Method& method) {
  std::vector<Touch>& known = by_task_[method.task];
  std::vector<Touch> gained;
  const auto gain = [&](const Touch& touch) {
    if (!std::ranges::binary_search(known, touch)) {
      gained.push_back(touch);
    }
  };
  Touch restated;
  for (const Subtask& subtask : method.body.subtasks) {
    for (const Touch& touch : by_task_[subtask.task]) {
      restated = touch;
      for (ArgPattern& arg : restated.args) {
        arg = in_caller(arg, subtask, method.body.scope, model_);
        arg.parameter = arg.parameter.valid() ? in_task(arg.parameter, method) : arg.parameter;
      }
      gain(restated);
    }
  }
  if (method.external) {
    // A plug-in may call any action.
    for (const Action& action : model_.domain().actions) {
      for (const auto* effects : {&action.start_effects, &action.end_effects}) {
        for (const Effect& effect : *effects) {
          restated = touch_of(effect, action.scope, model_);
          std::ranges::for_each(restated.args, [](ArgPattern& arg) { arg.parameter = {}; });
          gain(restated);
        }
      }
    }
  }
  if (gained.empty()) {
    return false;
  }
  known.insert(known.end(), gained.begin(), gained.end());
  sort_unique(known);
  return true;
}

std::span<const Touch> Touches::of(TaskId task, FluentId fluent) const {
  const auto range = std::ranges::equal_range(by_task_[task], fluent, {}, &Touch::fluent);
  return {range.begin(), range.end()};
}

bool Touches::may_coincide(const ArgPattern& left, const ArgPattern& right) const {
  if (left.object.valid()) {
    return right.object.valid() ? left.object == right.object : model_.is_a(left.object, right.type);
  }
  return right.object.valid() ? model_.is_a(right.object, left.type) : overlap_[left.type][right.type] != 0;
}

bool Touches::may_achieve(const Subtask& subtask, const Condition& condition, const Scope& scope) const {
  const bool negated = condition.kind == Condition::Kind::negation;
  const Condition& atom = negated ? condition.children.front() : condition;
  const std::vector<FluentId> fluents = fluents_in(condition);
  if (atom.kind != Condition::Kind::atom || fluents.size() > 1) {
    return std::ranges::any_of(fluents, [&](FluentId fluent) { return !of(subtask.task, fluent).empty(); });
  }
  return std::ranges::any_of(of(subtask.task, atom.predicate), [&](const Touch& touch) {
    return touch.kind == (negated ? Touch::Kind::deletes : Touch::Kind::adds) &&
           std::ranges::equal(touch.args, atom.terms, [&](const ArgPattern& arg, const Term& term) {
             return may_coincide(in_caller(arg, subtask, scope, model_), pattern_of(term, scope, model_));
           });
  });
}

bool Touches::may_hit(const Touch& touch, std::span<const ObjectId> task_args,
                      std::span<const ObjectId> cell_args) const {
  return std::ranges::equal(touch.args, cell_args, [&](const ArgPattern& arg, ObjectId object) {
    const ObjectId known = arg.parameter.valid() ? task_args[arg.parameter.index()] : arg.object;
    return (!known.valid() || known == object) && model_.is_a(object, arg.type);
  });
}

}  // namespace weft::htn
