#pragma once

// What is left to do in a growing task tree, and a hash of it.
//
// The hash is a sum over the tasks that have not begun. Each term covers the task's place in its
// method, its arguments, and a context that stands for whatever must wait for that method. A last
// subtask passes its parent's context on, so a task that ends by calling itself comes back to the
// same hash, however deep the tree has grown.

#include <cstdint>
#include <vector>

#include <weft/htn/world.hpp>

#include "hash_table.hpp"

namespace weft::htn {

class Agenda {
 public:
  Agenda(const Tree& tree, const Model& model, NodeId root);

  /// Its own, since it ends with the search while the tree and the world live on.
  Trail& trail() { return trail_; }

  /// The tasks that can begin without leaving the one under way.
  std::vector<NodeId> next_tasks() const;
  /// Whether other tasks could begin instead, and which.
  bool can_interleave() const;
  std::vector<NodeId> interleaving_tasks() const;
  std::size_t interleavings() const { return position_->interleavings; }
  void count_interleaving() { ++position_.edit().interleavings; }

  /// Call when variables of the node's network have been bound.
  void rehash_children(NodeId node);
  /// Returns how often the same task, in the same state, is under way already.
  std::size_t begin(NodeId node, std::uint64_t state);
  /// How many of the node's ancestors are of its task, and have not acted yet.
  std::size_t idle_calls(NodeId node) const;
  void expanded(NodeId node);
  Leaf leaf(NodeId node) const;

  void acted(NodeId leaf);
  /// Returns whether the node's parent is finished too.
  bool finish(NodeId node);

  /// False where this agenda has been met in this state before.
  bool first_visit(std::uint64_t state);
  void forget_visits() { visited_ = {}; }
  std::size_t memory_bytes() const { return visited_.bytes() + under_way_.bytes(); }

 private:
  enum class Phase : std::uint8_t { waiting, under_way, finished };

  struct Entry {
    std::uint64_t hash = 0;      ///< Its term in the sum, while it waits.
    std::uint64_t context = 0;   ///< For its children's terms.
    std::uint64_t children = 0;  ///< The sum of their terms.
    std::uint64_t call = 0;      ///< The task, its arguments and the state in which it began.
    std::uint32_t predecessors = 0;
    std::uint32_t unfinished = 0;
    Phase phase = Phase::waiting;
    bool has_acted = false;
  };

  struct Position {
    std::uint64_t hash = 0;
    NodeId cursor;  ///< The lowest unfinished node above the last thing done.
    std::size_t ready = 0;
    std::size_t interleavings = 0;
  };

  using EntryId = Id<struct EntryTag>;

  const Entry& entry(NodeId node) const { return entries_[EntryId{node.index() - root_.index()}]; }
  Entry& edit(NodeId node) { return entries_.edit(EntryId{node.index() - root_.index()}); }
  std::vector<NodeId> ready_below(NodeId top) const;

  const Tree& tree_;
  const Model& model_;
  NodeId root_;
  Trail trail_;
  UndoVector<EntryId, Entry> entries_;
  UndoValue<Position> position_;
  UndoCounts under_way_;
  HashSet visited_;
  Checkpoint recording_{trail_};
};

}  // namespace weft::htn
