#include "plain_world.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>

namespace weft::htn {

PlainWorld::PlainWorld(Trail& trail, const Tree& tree, const Setup& setup)
    : model_(setup.hierarchy.model()),
      cells_(setup.cells),
      tree_(tree),
      log_(setup.log),
      goal_(setup.goal),
      state_(trail, model_, cells_, log_, setup.start),
      watch_(trail, setup.hierarchy, cells_, tree, state_, goal_),
      actions_(trail),
      finished_top_tasks_(trail) {}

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

bool PlainWorld::keeps_goal(NodeId node, const Condition* lost) {
  if (lost != nullptr) {
    note(node, [&] {
      return "leaves no way to the goal " + describe(model_, *lost, model_.problem().goal_scope, {});
    });
  }
  return lost == nullptr;
}

bool PlainWorld::apply_effects(const Action& action) {
  changes_.clear();
  const auto apply = [&](const Change& change) {
    const Value old = change.kind == Effect::Kind::assign
                          ? Value{}
                          : state_.value(cells_.fluent(change.cell), cells_.args(change.cell));
    const Value value = change.applied_to(old);
    state_.set(change.cell, value);
    return !value.missing();
  };
  return Evaluator(model_, state_, action.scope, binding_).ground(action.end_effects, cells_, changes_) &&
         std::ranges::all_of(changes_, apply);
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
  if (!apply_effects(action)) {
    note(leaf.node, [] { return "has an effect without a value"; });
    return {};
  }
  actions_.add(leaf.node);
  const auto keeps = [&](const Change& change) { return keeps_goal(leaf.node, watch_.changed(change.cell)); };
  return {.done = std::ranges::all_of(changes_, keeps) && keeps_goal(leaf.node, watch_.acted(leaf.node))};
}

bool PlainWorld::finish(NodeId node) {
  const NodeId parent = tree_[node].parent;
  if (!parent.valid()) {
    const Scope& scope = model_.problem().goal_scope;
    binding_.assign(scope.variables.size(), {});
    return holds(node, goal_, scope, "ends without the goal ");
  }
  if (!tree_[parent].parent.valid()) {
    ++finished_top_tasks_.edit();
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
