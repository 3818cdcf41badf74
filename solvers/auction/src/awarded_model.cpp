#include "awarded_model.hpp"

#include "bars.hpp"

namespace weft::auction {
namespace {

template <class Key>
Key original_of(const std::map<Key, Key>& originals, Key key) {
  const auto found = originals.find(key);
  return found == originals.end() ? key : found->second;
}

}  // namespace

AwardedModel::AwardedModel(const Model& model, TypeId agent_type, const Grounding& grounding,
                           const Survey& survey, const Terms& terms)
    : model_(model),
      agent_type_(agent_type),
      grounding_(grounding),
      survey_(survey),
      domain_(model.domain()),
      problem_(model.problem()) {
  const bool is_whole = terms.left_out.empty() && terms.unbound.empty();
  for (const auto& [robot, agenda] : survey.board().agendas) {
    Label previous;
    for (const Label leaf : agenda) {
      if (terms.keeps_agendas && is_whole && survey[leaf].causality != Causality{}) {
        predecessors_[leaf] = std::exchange(previous, leaf);
      }
    }
  }
  for (const RequestId id : problem_.requests.ids()) {
    Request& request = problem_.requests[id];
    if (terms.left_out.contains(id)) {
      request = {.name = request.name};
      problem_.goal.clear();
    } else if (!terms.unbound.contains(id)) {
      bind_request(grounding.requests[id], request.network);
    }
  }
}

ObjectId AwardedModel::holder_below(Label label) const {
  for_each_needed_leaf(survey_[label], [&](const Node& leaf) { label = leaf.label; });
  return model_.find_object(survey_.holder(label));
}

void AwardedModel::bind_request(Label label, Network& network) {
  const Node& node = survey_[label];
  const auto expansion =
      grounding_.expansions.find(node.kind == Node::Kind::any ? node.children[node.chosen].label : label);
  if (expansion != grounding_.expansions.end()) {
    bind_network(expansion->second, network);
    return;
  }
  for (Subtask& subtask : network.subtasks) {
    keep_to(model_, agent_type_, holder_below(label), subtask);
  }
}

void AwardedModel::bind_network(const Expansion& expansion, Network& network) {
  for (const VariableId variable : network.scope.parameters()) {
    if (const ObjectId object = expansion.binding[variable]; object.valid()) {
      network.conditions.push_back(
          {.kind = Condition::Kind::compare, .terms = {Term::of(variable), Term::of(Value::of(object))}});
    }
  }
  for (const SubtaskId id : network.subtasks.ids()) {
    for (Term& arg : network.subtasks[id].args) {
      const bool is_bound = arg.kind == Term::Kind::variable && expansion.binding[arg.variable].valid();
      arg = is_bound ? Term::of(Value::of(expansion.binding[arg.variable])) : arg;
    }
    bind_subtask(expansion.subtasks[id], network.subtasks[id]);
  }
}

TaskId AwardedModel::copy_of(TaskId task) {
  const TaskId copy = domain_.tasks.add(model_.domain().tasks[task]);
  original_tasks_[copy] = task;
  return copy;
}

void AwardedModel::bind_subtask(Label label, Subtask& subtask) {
  const Node& node = survey_[label];
  const auto expansion = node.kind == Node::Kind::any
                             ? grounding_.expansions.find(node.children[node.chosen].label)
                             : grounding_.expansions.end();
  if (expansion == grounding_.expansions.end()) {
    keep_to(model_, agent_type_, holder_below(label), subtask);
    keep_to_agenda(label, subtask);
    return;
  }
  Method method = model_.domain().methods[expansion->second.method];
  bind_network(expansion->second, method.body);
  method.task = subtask.task = copy_of(subtask.task);
  const MethodId copy = domain_.methods.add(std::move(method));
  domain_.tasks[subtask.task].methods = {copy};
  original_methods_[copy] = expansion->second.method;
}

FluentId AwardedModel::done(Label leaf) {
  const auto [known, is_new] = done_.try_emplace(leaf);
  return known->second = is_new ? domain_.fluents.add({.name = "done with " + describe(survey_[leaf].task)})
                                : known->second;
}

void AwardedModel::keep_to_agenda(Label leaf, Subtask& subtask) {
  const auto previous = predecessors_.find(leaf);
  if (previous == predecessors_.end()) {
    return;
  }
  const ActionId original = model_.domain().tasks[subtask.task].action;
  Action action = model_.domain().actions[original];
  action.end_effects.push_back(
      {.target = {.kind = Term::Kind::fluent, .fluent = done(leaf)}, .value = Term::of(Value::of(true))});
  if (previous->second.valid()) {
    action.at_start.push_back({.kind = Condition::Kind::atom, .predicate = done(previous->second)});
  }
  subtask.task = copy_of(subtask.task);
  original_actions_[domain_.tasks[subtask.task].action = domain_.actions.add(std::move(action))] = original;
}

Plan AwardedModel::restored(Plan plan) const {
  for (PlannedAction& action : plan.actions) {
    action.action = original_of(original_actions_, action.action);
  }
  for (PlannedTask& task : plan.tasks) {
    task.task = original_of(original_tasks_, task.task);
    task.method = original_of(original_methods_, task.method);
  }
  return plan;
}

}  // namespace weft::auction
