#pragma once

#include <weft/htn/world.hpp>

#include "goal_watch.hpp"

namespace weft::htn {

/// The world without time. The search has checked each method's conditions as it bound the method.
class PlainWorld final : public World {
 public:
  struct Setup {
    const Hierarchy& hierarchy;
    Cells& cells;
    FailureLog& log;
    const Values& start;
    const Conditions& goal;
  };

  PlainWorld(Trail& trail, const Tree& tree, const Setup& setup);

  /// The leaves that have acted, in order.
  const UndoStack<NodeId>& actions() const { return actions_; }
  Values values() const { return state_.values(); }

  const State& state() const override { return state_; }
  std::optional<std::uint64_t> fingerprint() const override { return state_.hash(); }
  bool begin(NodeId /*node*/) override { return true; }
  bool expand(NodeId node) override { return keeps_goal(node, watch_.expanded(node)); }
  Attempt perform(const Leaf& leaf) override;
  bool acted(NodeId leaf) const override { return !tree_[leaf].first_child.valid(); }
  bool finish(NodeId node) override;
  std::size_t progress() const override { return watch_.met() + *finished_top_tasks_; }
  void allow_guesses(bool allowed) override { watch_.allow_guesses(allowed); }
  std::optional<Trail::Mark> take_blame() override { return watch_.take_blame(); }
  void note_dead_end(NodeId node, const Scope& scope, const Matches& matches) override;

 private:
  bool apply_effects(const Action& action);
  bool holds(NodeId node, const Conditions& conditions, const Scope& scope, std::string_view verb);
  bool keeps_goal(NodeId node, const Condition* lost);
  template <class Cause>
  void note(NodeId node, const Cause& cause);

  const Model& model_;
  Cells& cells_;
  const Tree& tree_;
  FailureLog& log_;
  const Conditions& goal_;
  PlainState state_;
  GoalWatch watch_;
  UndoStack<NodeId> actions_;
  UndoValue<std::size_t> finished_top_tasks_;
  Binding binding_;
  std::vector<Change> changes_;
};

}  // namespace weft::htn
