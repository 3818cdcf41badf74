#include "explain.hpp"

#include <algorithm>
#include <cstddef>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

namespace weft::validation {
namespace {

constexpr std::size_t longest_list = 6;

/// Passes a state through, and notes what is read from it.
class Witness final : public State {
 public:
  explicit Witness(const Evaluator& evaluator) : original_(evaluator) {}

  Evaluator evaluator() const {
    return {original_.model, original_.scope, original_.binding, *this, original_.duration};
  }

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return note(fluent, args, original_.state.value(fluent, args));
  }

  bool holds(FluentId predicate, std::span<const ObjectId> args) const override {
    return note(predicate, args, Value::of(original_.state.holds(predicate, args))).is_true();
  }

  const std::vector<std::string>& missing() const { return missing_; }

  /// Missing values come first, so that a list cut short still names them.
  std::vector<std::string> findings() const {
    std::vector<std::string> all = missing_;
    all.insert(all.end(), found_.begin(), found_.end());
    return all;
  }

 private:
  Value note(FluentId fluent, std::span<const ObjectId> args, Value value) const {
    std::vector<std::string>& list = value.missing() ? missing_ : found_;
    if (list.size() <= longest_list) {
      const std::string finding = describe_cell(original_.model, fluent, args) +
                                  (value.missing() ? " has " : " is ") + describe(original_.model, value);
      if (std::ranges::find(list, finding) == list.end()) {
        list.push_back(finding);
      }
    }
    return value;
  }

  const Evaluator& original_;
  mutable std::vector<std::string> missing_;
  mutable std::vector<std::string> found_;
};

}  // namespace

std::string enumerate(std::vector<std::string> items) {
  if (items.size() > longest_list) {
    items.resize(longest_list);
    items.emplace_back("more");
  }
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) {
      text += i + 1 == items.size() ? " and " : ", ";
    }
    text += items[i];
  }
  return text;
}

std::string when_starts(const Plan& plan, StepId step) {
  const PlannedAction& action = plan.actions[step];
  return action.start == Time{} && action.duration == Time{} ? fmt::format("at step {}", step.index() + 1)
                                                             : "at " + action.start.brief();
}

std::string name_of(const Model& model, const Plan& plan, PlanNode node) {
  if (const auto* step = std::get_if<StepId>(&node)) {
    const PlannedAction& action = plan.actions[*step];
    return describe_call(model, model.domain().actions[action.action].name, action.args) + " " +
           when_starts(plan, *step);
  }
  const PlannedTask& task = plan.tasks[std::get<PlannedTaskId>(node)];
  return describe_call(model, model.domain().tasks[task.task].name, task.args);
}

std::string explain_unmet(const Evaluator& evaluator, const Condition& condition, std::string_view when) {
  if (condition.kind == Condition::Kind::all || condition.kind == Condition::Kind::forall) {
    std::string text;
    evaluator.any_binding(condition.variables, [&] {
      const Condition* part = evaluator.first_unmet(condition.children);
      if (part != nullptr) {
        text = explain_unmet(evaluator, *part, when);
      }
      return part != nullptr;
    });
    return text;
  }
  const Witness witness(evaluator);
  const Truth truth = witness.evaluator().truth(condition);
  std::vector<std::string> findings = witness.findings();
  if (truth == Truth::unknown && witness.missing().empty()) {
    findings.insert(findings.begin(), "it divides by zero or overflows");
  }
  return fmt::format("{} {}, but {}",
                     describe(evaluator.model, condition, evaluator.scope, evaluator.binding), when,
                     findings.empty() ? "that is false" : enumerate(findings));
}

std::string explain_missing(const Evaluator& evaluator, const Term& term) {
  const Witness witness(evaluator);
  witness.evaluator().value(term);
  return witness.missing().empty() ? describe(evaluator.model, term, evaluator.scope, evaluator.binding) +
                                         " divides by zero or overflows"
                                   : enumerate(witness.missing());
}

}  // namespace weft::validation
