#include "toy_domain.hpp"

#include <weft/core/model_editor.hpp>

namespace weft::auction {
namespace {

constexpr FluentId funds{0};

Term term_of(FluentId fluent) {
  return {.kind = Term::Kind::fluent, .fluent = fluent};
}

Network network_of(const std::vector<TaskId>& subtasks, std::span<const Node::Precedence> order) {
  Network network;
  for (const TaskId task : subtasks) {
    network.subtasks.add({.task = task});
  }
  for (const auto [first, second] : order) {
    network.ordering.push_back({SubtaskId{first}, SubtaskId{second}});
  }
  return network;
}

}  // namespace

ToyDomain::ToyDomain() {
  domain_.fluents.add({.name = "funds", .kind = Fluent::Kind::function});
  problem_.facts.push_back({funds, {}, Value::of(0.0)});
}

FluentId ToyDomain::fluent_of(const std::string& fact) {
  const auto [known, is_new] = fluents_.try_emplace(fact);
  return known->second = is_new ? domain_.fluents.add({.name = fact}) : known->second;
}

ToyDomain::Primitive ToyDomain::add_action(const Step& step) {
  Action action;
  for (const std::string& fact : step.causality.needs) {
    action.at_start.push_back(holds(fact));
  }
  for (const std::string& fact : step.causality.forbids) {
    action.at_start.push_back(lacks(fact));
  }
  for (const bool truth : {false, true}) {
    for (const std::string& fact : truth ? step.causality.adds : step.causality.deletes) {
      action.end_effects.push_back({.target = term_of(fluent_of(fact)), .value = Term::of(Value::of(truth))});
    }
  }
  if (step.payment > 0) {
    const Term payment = Term::of(Value::of(step.payment));
    action.at_start.push_back({.kind = Condition::Kind::compare,
                               .comparison = Comparison::greater_equal,
                               .terms = {term_of(funds), payment}});
    action.end_effects.push_back(
        {.kind = Effect::Kind::decrease, .target = term_of(funds), .value = payment});
  }
  payments_.add(step.payment);
  const ActionId id = domain_.actions.add(std::move(action));
  return {domain_.tasks.add({.action = id}), id};
}

void ToyDomain::add_method(TaskId task, const std::vector<TaskId>& subtasks,
                           std::span<const Node::Precedence> order, const std::string& forbidden) {
  Method method{.task = task, .body = network_of(subtasks, order)};
  if (!forbidden.empty()) {
    method.body.conditions.push_back(lacks(forbidden));
  }
  domain_.tasks[task].methods.push_back(domain_.methods.add(std::move(method)));
}

std::vector<Node::Precedence> ToyDomain::in_turn(std::size_t count) {
  std::vector<Node::Precedence> order;
  for (std::size_t second = 1; second < count; ++second) {
    order.push_back({second - 1, second});
  }
  return order;
}

void ToyDomain::set_mission(const std::vector<TaskId>& tasks, std::span<const std::string> facts) {
  problem_.requests.add({.network = network_of(tasks, in_turn(tasks.size()))});
  for (const std::string& fact : facts) {
    problem_.facts.push_back({fluent_of(fact), {}, Value::of(true)});
  }
}

void ToyDomain::set_budget(Model& model, double budget) {
  ModelEditor(model).set_fact(0, {funds, {}, Value::of(budget)});
}

}  // namespace weft::auction
