#pragma once

#include <weft/htn/world.hpp>

#include "plain_state.hpp"

namespace weft::htn {

/// The world without time. The search has checked each method's conditions as it bound the method.
class PlainWorld final : public World {
 public:
  PlainWorld(Trail& trail, const Hierarchy& hierarchy, Cells& cells, const Tree& tree);

  void begin_request(bool with_goal);
  const FailureLog& log() const { return log_; }
  /// The leaves that have acted, in order.
  const UndoStack<NodeId>& actions() const { return actions_; }

  const State& state() const override { return state_; }
  std::optional<std::uint64_t> fingerprint() const override { return state_.hash(); }
  bool begin(NodeId /*node*/) override { return true; }
  bool expand(NodeId /*node*/) override { return true; }
  Attempt perform(const Leaf& leaf) override;
  bool acted(NodeId leaf) const override { return !tree_[leaf].first_child.valid(); }
  bool finish(NodeId node) override;
  void note_dead_end(NodeId node, const Scope& scope, const Matches& matches) override;

 private:
  bool holds(NodeId node, const Conditions& conditions, const Scope& scope, std::string_view verb);
  template <class Cause>
  void note(NodeId node, const Cause& cause);

  const Model& model_;
  Cells& cells_;
  const Tree& tree_;
  FailureLog log_;
  PlainState state_;
  UndoStack<NodeId> actions_;
  bool with_goal_ = false;
  Binding binding_;
  std::vector<Change> changes_;
};

}  // namespace weft::htn
