#include "engine.hpp"

#include "synchronisation.hpp"

namespace weft::placement {
namespace {

bool effects_mention_duration(const Action& action) {
  bool found = false;
  for (const auto* effects : {&action.start_effects, &action.end_effects}) {
    for (const Effect& effect : *effects) {
      htn::for_each_term(Condition{.terms = {effect.value}, .children = effect.when},
                         [&](const Term& term) { found = found || term.kind == Term::Kind::duration; });
    }
  }
  return found;
}

std::unique_ptr<htn::Query> query_for_all(const Scope& scope, const Conditions& conditions) {
  std::vector<VariableId> parameters;
  for (const VariableId parameter : scope.parameters()) {
    parameters.push_back(parameter);
  }
  return std::make_unique<htn::Query>(scope, std::move(parameters), conditions);
}

}  // namespace

Engine::Engine(const Model& subject, const plugin::Plugins& plugins)
    : model(subject),
      may_repair(subject.declares_resources()),
      hierarchy(subject),
      cells(subject),
      wiring_(plugin::wire(subject.domain(), plugins)),
      lock_cells_(subject.problem().objects.size()) {
  for (const auto& used : wiring_.used) {
    planners.add(used->make_planner(model));
    for (const plugin::Lock& lock : planners.back()->initial_locks()) {
      lock_cells_[lock.object] = cells.add_private(Value::of(lock.holder));
    }
  }
  for (const Action& action : model.domain().actions) {
    effects_read_duration.add(effects_mention_duration(action) ? 1 : 0);
    action_queries_.add(query_for_all(action.scope, action.at_start));
  }
  for (const Method& method : model.domain().methods) {
    can_synchronise.add(method.body.syncs.empty() || placement::can_synchronise(model, method.body) ? 1 : 0);
    method_queries_.add(method.external ? query_for_all(method.body.scope, method.body.conditions) : nullptr);
  }
}

CellId Engine::lock_cell(ObjectId object) {
  if (!lock_cells_[object].valid()) {
    lock_cells_[object] = cells.add_private(Value::of(false));
  }
  return lock_cells_[object];
}

bool Engine::is_named(ObjectId object) {
  const Problem& problem = model.problem();
  named_.resize(problem.objects.size());
  for (; requests_seen_ < problem.requests.size(); ++requests_seen_) {
    for (const Subtask& subtask : problem.requests[RequestId{requests_seen_}].network.subtasks) {
      for (const Term& arg : subtask.args) {
        if (arg.constant.is_object()) {
          named_[arg.constant.object()] = 1;
        }
      }
    }
  }
  return named_[object] != 0;
}

}  // namespace weft::placement
