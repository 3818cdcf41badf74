#include "draft.hpp"

#include <algorithm>

namespace weft::placement {

Draft::Draft(const PartialPlan& plan, const Step& step, Slot slot)
    : PlanView(plan),
      step_(step),
      action_(step.action.valid() ? &plan.model().domain().actions[step.action] : nullptr),
      slot_(slot) {
  if (action_ != nullptr) {
    binding_ = bind_args(action_->scope, htn::span_of(step.args));
  }
}

void Draft::move_on(TokenId token, Slot slot) {
  own_ = token;
  slot_ = slot;
  entries_.clear();
}

bool Draft::holds_until_end() const {
  return flaw_ == nullptr &&
         std::ranges::all_of(unmet_, [](const Unmet& one) { return one.stage == Stage::before_end; });
}

Value Draft::read(CellId cell) const {
  const Use use{cell, stage_, commuting_};
  Value own_write;
  bool listed = false;
  for (const Entry& entry : entries_) {
    own_write = entry.use.cell == cell && !entry.written.missing() ? entry.written : own_write;
    listed = listed || entry.use == use;
  }
  if (!listed) {
    entries_.push_back({use, {}});
  }
  if (!own_write.missing()) {
    return own_write;
  }
  if (!step_.token.valid()) {
    return plan().value_at(cell, slot_, own_);
  }
  const timelines::AccessId access = plan().timelines.find_read(step_.token, cell, stage_);
  if (!access.valid()) {
    flaw_ = "would depend on other state than it was placed by";
    return {};
  }
  return plan().timelines.seen_by(access).value_or(plan().engine.cells.initial(cell));
}

void Draft::check(const Conditions& conditions, const Scope& scope, Binding& binding) {
  const htn::Evaluator evaluator(plan().model(), *this, scope, binding);
  for (const Condition& condition : conditions) {
    if (!evaluator.holds(condition)) {
      unmet_.push_back({&condition, &scope, binding, stage_});
    }
  }
}

/// The conditions, or at the end the claims, of the step's node and its ancestors up to `highest`.
void Draft::check_nodes(NodeId highest) {
  const htn::Tree& tree = plan().tree;
  for (NodeId node = step_.leaf.node; highest.valid(); node = tree[node].parent) {
    const Method* method =
        tree[node].method.valid() ? &plan().model().domain().methods[tree[node].method] : nullptr;
    const Conditions* due = nullptr;
    if (stage_ == Stage::after_end) {
      due = method != nullptr ? &method->claims : nullptr;
    } else if (tree[node].first_child.valid() &&
               (action_ != nullptr || method == nullptr || !method->external)) {
      due = &tree.network(node).conditions;
    }
    if (due != nullptr && !due->empty()) {
      Binding binding = tree.binding(node);
      check(*due, tree.network(node).scope, binding);
    }
    if (node == highest) {
      return;
    }
  }
}

void Draft::draft_duration() {
  const std::optional<htn::DurationRange> range =
      htn::Evaluator(plan().model(), *this, action_->scope, binding_).duration(*action_);
  if (!range) {
    flaw_ = "has no duration that keeps its bounds";
    return;
  }
  // Whether a token has any length decides its place among simultaneous events, so it cannot stay open.
  duration_ = {std::min(std::max(range->shortest, Time::ticks(1)), range->longest), range->longest};
  if (plan().engine.effects_read_duration[step_.action] != 0 && duration_.shortest < duration_.longest) {
    has_choice_of_duration_ = true;
    const Time chosen =
        step_.takes_longest && duration_.longest.finite() ? duration_.longest : duration_.shortest;
    duration_ = {chosen, chosen};
  }
}

void Draft::draft_locks() {
  for (const auto& planner : plan().engine.planners) {
    const std::optional<plugin::LockChange> change =
        planner->locks(step_.action, htn::span_of(step_.args), *this);
    const ObjectId taken = change && change->take_at_start ? change->take_at_start->object : ObjectId{};
    if (!change || (taken.valid() && (holder(taken).valid() || plan().model().capacity(taken) == 0))) {
      flaw_ = "breaks a rule of its plug-in";
    } else {
      locks_.push_back(*change);
    }
  }
}

void Draft::draft_effects(const std::vector<Effect>& effects, Stage stage) {
  Engine& engine = plan().engine;
  htn::Evaluator evaluator(engine.model, *this, action_->scope, binding_);
  evaluator.set_duration(duration_.shortest);
  std::vector<htn::Change> changes;
  bool defined = evaluator.ground(effects, engine.cells, changes);
  for (const plugin::LockChange& lock : locks_) {
    if (stage == Stage::start && lock.take_at_start) {
      changes.push_back({.cell = engine.lock_cell(lock.take_at_start->object),
                         .operand = Value::of(lock.take_at_start->holder)});
    } else if (stage == Stage::end && lock.free_at_end.valid()) {
      changes.push_back({.cell = engine.lock_cell(lock.free_at_end), .operand = Value::of(false)});
    }
  }

  boost::container::small_vector<Entry, 8> writes;
  for (const htn::Change& change : changes) {
    auto write =
        std::ranges::find_if(writes, [&](const Entry& entry) { return entry.use.cell == change.cell; });
    if (write == writes.end()) {
      commuting_ = change.commutes();
      const Value old = change.kind == Effect::Kind::assign
                            ? Value{}
                            : value(engine.cells.fluent(change.cell), engine.cells.args(change.cell));
      write = writes.insert(writes.end(), {{change.cell, stage, std::exchange(commuting_, false)}, old});
    }
    write->use.commutes = write->use.commutes && change.commutes();
    write->written = change.applied_to(write->written);
    defined = defined && !write->written.missing();
  }
  entries_.insert(entries_.end(), writes.begin(), writes.end());
  flaw_ = defined ? flaw_ : "has an effect without a value";
}

void Draft::draft_start() {
  stage_ = Stage::before_start;
  check_nodes(step_.leaf.opens);
  if (action_ == nullptr) {
    return;
  }
  check(action_->at_start, action_->scope, binding_);
  draft_duration();
  draft_locks();
  draft_effects(action_->start_effects, Stage::start);
  if (duration_.longest > Time{}) {
    stage_ = Stage::during;
    check(action_->over_all, action_->scope, binding_);
  }
}

void Draft::draft_running(htn::DurationRange duration) {
  duration_ = duration;
  for (const auto& planner : plan().engine.planners) {
    const auto change = planner->locks(step_.action, htn::span_of(step_.args), PresentView(plan()));
    locks_.push_back(change.value_or(plugin::LockChange{}));
  }
  if (duration_.longest > Time{} && !step_.beyond_check) {
    stage_ = Stage::during;
    check(action_->over_all, action_->scope, binding_);
  }
}

void Draft::draft_end() {
  if (action_ != nullptr) {
    stage_ = Stage::before_end;
    if (!step_.beyond_check) {
      check(action_->at_end, action_->scope, binding_);
    }
    draft_effects(action_->end_effects, Stage::end);
  }
  stage_ = Stage::after_end;
  check_nodes(step_.leaf.closes);
}

htn::Args resources_of(const Model& model, const Step& step) {
  htn::Args resources;
  for (const ObjectId arg : step.args) {
    if (model.is_resource(arg) && std::ranges::find(resources, arg) == resources.end()) {
      resources.push_back(arg);
    }
  }
  return resources;
}

}  // namespace weft::placement
