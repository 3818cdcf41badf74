#include "matching.hpp"

#include <algorithm>
#include <utility>

#include <weft/core/describe.hpp>

namespace weft::validation {
namespace {

std::string describe_terms(const Model& model, TaskId task, const std::vector<Term>& terms,
                           const Scope& scope, const Binding& binding) {
  std::string text = "(" + model.domain().tasks[task].name;
  for (const Term& term : terms) {
    text += " " + describe(model, term, scope, binding);
    if (term.kind == Term::Kind::variable && !binding[term.variable].valid()) {
      text += " - " + model.domain().types[scope.variables[term.variable].type].name;
    }
  }
  return text + ")";
}

std::string_view name_endpoint(Endpoint endpoint) {
  return endpoint == Endpoint::start ? "start" : "end";
}

}  // namespace

std::string name_of(const Subject& subject, const Instance& instance) {
  return instance.method != nullptr
             ? fmt::format("method {} of {}", instance.method->name, subject.name(instance.task))
             : "request " + subject.model.problem().requests[instance.request].name;
}

StepId first_step(const Subject& subject, const Instance& instance) {
  return instance.extent.empty() ? StepId{} : subject.events.first(instance.extent).step;
}

bool Matcher::next(Budget& budget) {
  if (!std::exchange(started_, true) && !check_fit()) {
    return true;
  }
  if (!permutations_) {
    if (!can_permute() || budget.spent() || !bind_task()) {
      return false;
    }
    permutations_ = std::make_unique<Permutations>(subject_.model, tree_, instance_, binding_,
                                                   Permutations::Orderings::keep);
  }
  while (auto matching = permutations_->next(budget)) {
    permuted_ = std::move(*matching);
    if (!check_fit()) {
      return true;
    }
  }
  return false;
}

PlanNode Matcher::child(SubtaskId subtask) const {
  return permuted_.empty() ? instance_.children[subtask.index()] : permuted_[subtask];
}

Violation Matcher::explain(Budget& budget) {
  const Matching last_tried = std::exchange(permuted_, {});
  Violation as_listed = *check_fit();
  if (as_listed.rule != Rule::decomposition || !can_permute() || !bind_task()) {
    return as_listed;
  }
  // Children that are merely listed in another order have a fault that is more worth telling.
  permuted_ = last_tried;
  if (permuted_.empty()) {
    Permutations any_order(subject_.model, tree_, instance_, binding_, Permutations::Orderings::ignore);
    permuted_ = any_order.next(budget).value_or(Matching{});
  }
  return *check_fit();
}

bool Matcher::can_permute() const {
  return instance_.children.size() > 1 && instance_.children.size() == instance_.network.subtasks.size();
}

bool Matcher::bind_task() {
  binding_.assign(instance_.network.scope.variables.size(), ObjectId{});
  return instance_.method == nullptr ||
         unify(subject_.model, instance_.network.scope, instance_.method->task_args,
               tree_.call(instance_.task).args, binding_);
}

Verdict Matcher::check_fit() {
  const Method* method = instance_.method;
  if (!bind_task()) {
    return misfit("applies only to " + describe_terms(subject_.model, method->task, method->task_args,
                                                      instance_.network.scope, binding_));
  }
  if (method != nullptr && method->external) {
    const auto is_task = [](PlanNode node) { return std::holds_alternative<PlannedTaskId>(node); };
    const auto task = std::ranges::find_if(instance_.children, is_task);
    if (task != instance_.children.end()) {
      return misfit("is an f-method, whose children are actions, but has the task " + subject_.name(*task));
    }
    return std::nullopt;
  }
  if (auto fault = check_children()) {
    return fault;
  }
  if (auto fault = check_orderings()) {
    return fault;
  }
  return check_syncs();
}

Verdict Matcher::check_children() {
  const Network& network = instance_.network;
  if (instance_.children.size() != network.subtasks.size()) {
    return misfit(fmt::format("has {} subtasks, but the plan gives it {}", network.subtasks.size(),
                              instance_.children.size()));
  }
  for (const SubtaskId id : network.subtasks.ids()) {
    const Call call = tree_.call(child(id));
    if (call.task != network.subtasks[id].task ||
        !unify(subject_.model, network.scope, network.subtasks[id].args, call.args, binding_)) {
      return misfit(fmt::format("has the subtask {}, but the plan gives it {}", name_subtask(id),
                                subject_.name(child(id))));
    }
  }
  return std::nullopt;
}

Verdict Matcher::check_orderings() const {
  if (instance_.network.ordering.empty()) {
    return std::nullopt;
  }
  // For each subtask, the one that ends last of itself and all that are ordered before it.
  IdVector<SubtaskId, SubtaskId> last(instance_.children.size());
  const auto finish = [&](SubtaskId id) { return tree_.extent(child(id)).after; };
  for (const SubtaskId id : last.ids()) {
    const Extent extent = tree_.extent(child(id));
    last[id] = id;
    for (const SubtaskId predecessor : instance_.predecessors[id]) {
      const SubtaskId earlier = last[predecessor];
      if (finish(earlier) > extent.before) {
        const StepId starts = subject_.events.first(extent).step;
        const StepId ends = subject_.events.last(tree_.extent(child(earlier))).step;
        return violation(Rule::ordering, starts, "{} orders {} before {}, but {} starts before {} has ended",
                         name_of(subject_, instance_), name_subtask(earlier), name_subtask(id),
                         subject_.name(starts), subject_.name(ends));
      }
      last[id] = finish(earlier) > finish(last[id]) ? earlier : last[id];
    }
  }
  return std::nullopt;
}

Verdict Matcher::check_syncs() const {
  const auto event_at = [&](SubtaskPoint point) -> const Event* {
    const Extent extent = tree_.extent(child(point.subtask));
    if (extent.empty()) {
      return nullptr;
    }
    return point.endpoint == Endpoint::start ? &subject_.events.first(extent) : &subject_.events.last(extent);
  };
  for (const Sync& sync : instance_.network.syncs) {
    for (const SyncBound& bound : sync.bounds) {
      const Event* from = event_at(bound.from);
      const Event* to = event_at(bound.to);
      if (from != nullptr && to != nullptr &&
          (to->time - from->time < bound.min || to->time - from->time > bound.max)) {
        return violation(Rule::sync, to->step,
                         "{} needs '{}', but the {} of {} is at {} and the {} of {} at {}",
                         name_of(subject_, instance_), sync.text, name_endpoint(bound.from.endpoint),
                         name_subtask(bound.from.subtask), from->time.brief(),
                         name_endpoint(bound.to.endpoint), name_subtask(bound.to.subtask), to->time.brief());
      }
    }
  }
  return std::nullopt;
}

Violation Matcher::misfit(const std::string& cause) const {
  return violation(Rule::decomposition, first_step(subject_, instance_), "{} {}",
                   name_of(subject_, instance_), cause);
}

std::string Matcher::name_subtask(SubtaskId id) const {
  const Subtask& subtask = instance_.network.subtasks[id];
  return describe_terms(subject_.model, subtask.task, subtask.args, instance_.network.scope, binding_);
}

}  // namespace weft::validation
