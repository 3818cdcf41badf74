#include "engine.hpp"

#include <algorithm>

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
  return std::make_unique<htn::Query>(htn::Query::for_all_parameters(scope, conditions));
}

bool has_start_effects(const Model& model) {
  return std::ranges::any_of(model.domain().actions,
                             [](const Action& action) { return !action.start_effects.empty(); });
}

bool has_end_conditions(const Model& model) {
  const auto changes = [&](const Condition& condition) { return !htn::is_static(model, condition); };
  return std::ranges::any_of(model.domain().actions, [&](const Action& action) {
    return std::ranges::any_of(action.at_end, changes);
  });
}

}  // namespace

Engine::Engine(const Model& subject, const plugin::Plugins& plugins)
    : model(subject),
      may_repair(subject.declares_resources()),
      starts_interfere(has_start_effects(subject)),
      may_interlock(starts_interfere && has_end_conditions(subject)),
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

const htn::Reachability& Engine::reachability() {
  return reachability_ ? *reachability_ : reachability_.emplace(model);
}

CellId Engine::lock_cell(ObjectId object) {
  lock_cells_.resize(std::max(lock_cells_.size(), object.index() + 1));
  if (!lock_cells_[object].valid()) {
    lock_cells_[object] = cells.add_private(Value::of(false));
  }
  return lock_cells_[object];
}

void Engine::forget_requests() {
  hierarchy.forget_lost_requests();
  named_.clear();
  requests_seen_ = 0;
  forget_state();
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
