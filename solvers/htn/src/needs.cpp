#include "needs.hpp"

#include <algorithm>

namespace weft::htn {
namespace {

/// Looking further ahead in a long network would make preparing it quadratic.
constexpr std::size_t horizon = 12;

bool is_literal(const Condition& condition) {
  return condition.kind == Condition::Kind::negation ? is_literal(condition.children.front())
                                                     : condition.children.empty();
}

/// Replaces each variable by what `rename` gives for it. False where it gives nothing.
template <class Rename>
bool substitute(std::vector<Term>& terms, const Rename& rename) {
  return std::ranges::all_of(terms, [&](Term& term) {
    if (term.kind != Term::Kind::variable) {
      return substitute(term.args, rename);
    }
    const std::optional<Term> replacement = rename(term.variable);
    term = replacement.value_or(term);
    return replacement.has_value();
  });
}

template <class Rename>
bool substitute(Condition& literal, const Rename& rename) {
  return literal.children.empty() ? substitute(literal.terms, rename)
                                  : substitute(literal.children.front(), rename);
}

/// Adds a need, or strengthens the one that is there.
void include(std::vector<Need>& needs, Need need) {
  const auto same = std::ranges::find(needs, need.condition, &Need::condition);
  if (same == needs.end()) {
    needs.push_back(std::move(need));
  } else {
    same->reach = std::min(same->reach, need.reach);
  }
}

void intersect(std::vector<Need>& needs, const std::vector<Need>& others) {
  std::erase_if(needs, [&](const Need& need) {
    return std::ranges::find(others, need.condition, &Need::condition) == others.end();
  });
  for (Need& need : needs) {
    need.reach = std::max(need.reach, std::ranges::find(others, need.condition, &Need::condition)->reach);
  }
}

}  // namespace

Needs::Needs(const Model& model, const Touches& touches)
    : model_(model), touches_(touches), by_task_(model.domain().tasks.size()) {
  const Domain& domain = model.domain();
  for (const Fluent& fluent : domain.fluents) {
    opaque_.push_back(fluent.kind == Fluent::Kind::external ? 1 : 0);
  }
  for (const TimedFact& timed : model.problem().timed_facts) {
    opaque_[timed.fact.fluent] = 1;
  }
  for (const TaskId task : domain.tasks.ids()) {
    if (domain.tasks[task].primitive()) {
      by_task_[task] = of_action(domain.actions[domain.tasks[task].action]);
    }
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (const TaskId task : domain.tasks.ids()) {
      changed = narrow(task) || changed;
    }
  }
}

std::optional<Need::Reach> Needs::reach_of(const Condition& condition) const {
  if (std::ranges::any_of(fluents_in(condition), [&](FluentId fluent) { return opaque_[fluent] != 0; })) {
    return std::nullopt;
  }
  return is_static(model_, condition) ? Need::Reach::always : Need::Reach::immediate;
}

std::vector<Need> Needs::of_action(const Action& action) const {
  std::vector<Need> needs;
  for (const Conditions* conditions : {&action.at_start, &action.over_all, &action.at_end}) {
    for (const Condition& condition : *conditions) {
      const std::optional<Need::Reach> reach = reach_of(condition);
      if (is_literal(condition) &&
          (reach == Need::Reach::always || (reach && conditions == &action.at_start))) {
        include(needs, {condition, *reach});
      }
    }
  }
  return needs;
}

std::optional<std::vector<Need>> Needs::of_method(const Method& method) const {
  const Network& body = method.body;
  if (std::ranges::any_of(body.subtasks, [&](const Subtask& subtask) { return !by_task_[subtask.task]; })) {
    return std::nullopt;
  }
  std::vector<Need> own = ahead(body, Shape(body));
  for (const Condition& condition : body.conditions) {
    if (const std::optional<Need::Reach> reach = reach_of(condition);
        reach && is_literal(condition) && !method.external) {
      include(own, {condition, *reach});
    }
  }
  const auto as_task_parameter = [&](VariableId variable) -> std::optional<Term> {
    const auto found = std::ranges::find(method.task_args, Term::of(variable));
    if (found == method.task_args.end()) {
      return std::nullopt;
    }
    return Term::of(VariableId{static_cast<std::size_t>(found - method.task_args.begin())});
  };
  std::vector<Need> inherited;
  for (Need& need : own) {
    if (substitute(need.condition, as_task_parameter)) {
      include(inherited, std::move(need));
    }
  }
  return inherited;
}

/// Returns whether the task's needs changed.
bool Needs::narrow(TaskId task) {
  std::optional<std::vector<Need>> common = by_task_[task];
  for (const MethodId method : model_.domain().tasks[task].methods) {
    if (std::optional<std::vector<Need>> needs = of_method(model_.domain().methods[method]);
        needs && common) {
      intersect(*common, *needs);
    } else if (needs) {
      common = std::move(needs);
    }
  }
  return std::exchange(by_task_[task], common) != common;
}

/// Whether no subtask that may run between the starts of `from` and `until` can make the condition true.
bool Needs::stays_false(const Condition& condition, const Network& network, const Shape& shape,
                        SubtaskId from, SubtaskId until) const {
  const std::size_t first = shape.total && from.valid() ? from.index() : 0;
  const std::size_t last = shape.total ? until.index() : network.subtasks.size();
  for (std::size_t index = first; index < last; ++index) {
    if (index != until.index() &&
        touches_.may_achieve(network.subtasks[SubtaskId{index}], condition, network.scope)) {
      return false;
    }
  }
  return true;
}

std::vector<Need> Needs::ahead(const Network& network, const Shape& shape, SubtaskId from) const {
  const SubtaskId next = from.valid() ? from : shape.only_first;
  const std::size_t first = from.valid() ? from.index() : 0;
  // In a partial order a later entry may have run already, so only its static needs still stand.
  const bool can_hoist = shape.total || (!from.valid() && network.subtasks.size() <= horizon);
  std::vector<Need> needs;
  for (std::size_t index = first; index < std::min(network.subtasks.size(), first + horizon); ++index) {
    const SubtaskId id{index};
    const Subtask& subtask = network.subtasks[id];
    for (Need need : by_task_[subtask.task].value_or(std::vector<Need>{})) {
      substitute(need.condition,
                 [&](VariableId parameter) { return std::optional{subtask.args[parameter.index()]}; });
      if (need.reach == Need::Reach::always || id == next) {
        include(needs, std::move(need));
      } else if (can_hoist && stays_false(need.condition, network, shape, from, id)) {
        include(needs, {std::move(need.condition), Need::Reach::hoisted});
      }
    }
  }
  return needs;
}

}  // namespace weft::htn
