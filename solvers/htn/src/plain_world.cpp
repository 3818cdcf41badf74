#include "plain_world.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>

namespace weft::htn {

PlainWorld::PlainWorld(Trail& trail, const Hierarchy& hierarchy, Cells& cells, const Tree& tree)
    : model_(hierarchy.model()),
      cells_(cells),
      tree_(tree),
      state_(trail, model_, cells, log_),
      actions_(trail) {}

void PlainWorld::begin_request(bool with_goal) {
  with_goal_ = with_goal;
  log_ = {};
}

/// Most dead ends are never shown, so the text is made only on demand.
template <class Cause>
void PlainWorld::note(NodeId node, const Cause& cause) {
  if (log_.would_keep(actions_.size())) {
    log_.note(actions_.size(), tree_.describe(node) + " " + cause());
  }
}

bool PlainWorld::holds(NodeId node, const Conditions& conditions, const Scope& scope, std::string_view verb) {
  const Condition* unmet = Evaluator(model_, state_, scope, binding_).first_unmet(conditions);
  if (unmet != nullptr) {
    note(node, [&] { return std::string{verb} + describe(model_, *unmet, scope, binding_); });
  }
  return unmet == nullptr;
}

Attempt PlainWorld::perform(const Leaf& leaf) {
  if (!acted(leaf.node)) {
    return {.done = true};
  }
  const Action& action = model_.domain().actions[model_.domain().tasks[tree_[leaf.node].task].action];
  binding_.assign(action.scope.variables.size(), {});
  std::ranges::copy(tree_.args(leaf.node), binding_.begin());
  if (!holds(leaf.node, action.at_start, action.scope, "needs ")) {
    return {};
  }
  changes_.clear();
  const auto apply = [&](const Change& change) {
    const Value old = change.kind == Effect::Kind::assign
                          ? Value{}
                          : state_.value(cells_.fluent(change.cell), cells_.args(change.cell));
    const Value value = change.applied_to(old);
    state_.set(change.cell, value);
    return !value.missing();
  };
  if (!Evaluator(model_, state_, action.scope, binding_).ground(action.end_effects, cells_, changes_) ||
      !std::ranges::all_of(changes_, apply)) {
    note(leaf.node, [] { return "has an effect without a value"; });
    return {};
  }
  actions_.add(leaf.node);
  return {.done = true};
}

bool PlainWorld::finish(NodeId node) {
  if (!tree_[node].parent.valid()) {
    const Problem& problem = model_.problem();
    binding_.assign(problem.goal_scope.variables.size(), {});
    return !with_goal_ || holds(node, problem.goal, problem.goal_scope, "ends without the goal ");
  }
  const MethodId id = tree_[node].method;
  if (!id.valid() || model_.domain().methods[id].claims.empty()) {
    return true;
  }
  const Method& method = model_.domain().methods[id];
  binding_ = tree_.binding(node);
  return holds(node, method.claims, method.body.scope, "does not bring about ");
}

void PlainWorld::note_dead_end(NodeId node, const Scope& scope, const Matches& matches) {
  note(node, [&] { return matches.describe_failure(model_, scope); });
}

}  // namespace weft::htn
