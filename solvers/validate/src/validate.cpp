#include <weft/validate/validate.hpp>

#include "constraints.hpp"
#include "decomposition.hpp"
#include "execution.hpp"
#include "form.hpp"
#include "landmarks.hpp"

namespace weft {
namespace validation {
namespace {

Verdict check_tree(const Subject& subject, Past& past) {
  Tree tree(subject);
  if (auto fault = tree.survey()) {
    return fault;
  }
  return check_decomposition(subject, tree, past);
}

Verdict check_goal(const Subject& subject, Past& past) {
  const Problem& problem = subject.model.problem();
  const Moment end(past, subject.events.final_state());
  Binding binding(problem.goal_scope.variables.size());
  const Evaluator evaluator{subject.model, problem.goal_scope, binding, end};
  if (const Condition* unmet = evaluator.first_unmet(problem.goal)) {
    return violation(Rule::goal, {}, "the goal needs {}", explain_unmet(evaluator, *unmet, "at the end"));
  }
  return std::nullopt;
}

Verdict check(const Subject& subject) {
  History history(subject.model);
  if (auto fault = execute(subject, history)) {
    return fault;
  }
  Past past(subject, history);
  if (auto fault = subject.plan.has_tree ? check_tree(subject, past) : check_landmarks(subject)) {
    return fault;
  }
  if (auto fault = subject.plan.unplanned.empty() ? check_goal(subject, past) : std::nullopt) {
    return fault;
  }
  return check_constraints(subject);
}

}  // namespace
}  // namespace validation

std::optional<Violation> validate(const Model& model, const plugin::Plugins& plugins, const Plan& plan) {
  plugin::Wiring wiring = plugin::wire(model.domain(), plugins);
  if (auto fault = validation::check_form(model, plan)) {
    return fault;
  }
  return validation::check({model, plan, std::move(wiring), validation::Events(model.problem(), plan)});
}

}  // namespace weft
