#pragma once

// Follows the literals of the goal through a search: how many hold, and whether each of the others can
// still be brought about by a task that is left to do.
//
// Every waiting task supports what it may touch, as far as its arguments are known: one cell, the cells
// with a given argument, or all cells of a predicate. So a task costs its touches, however large the goal.
//
// A loss is often noticed long after its cause. If it may guess, the watch blames the moment at which the
// literal was undone, or was left unmet by the last task that named one of its arguments. From then on the
// literal is fragile: such a moment counts as a loss at once.

#include <unordered_map>
#include <vector>

#include <weft/htn/tree.hpp>

#include "plain_state.hpp"

namespace weft::htn {

class GoalWatch {
 public:
  GoalWatch(Trail& trail, const Hierarchy& hierarchy, Cells& cells, const Tree& tree, const PlainState& state,
            const Conditions& goal);

  // These return a literal that is false for good, or null.
  /// The node's children take over from it.
  const Condition* expanded(NodeId node);
  /// Call after the action's changes.
  const Condition* acted(NodeId leaf);
  const Condition* changed(CellId cell);

  std::size_t met() const { return *met_; }
  /// Forgets which literals are fragile.
  void allow_guesses(bool allowed);
  std::optional<Trail::Mark> take_blame() { return std::exchange(blame_, std::nullopt); }

 private:
  using LiteralId = Id<struct LiteralTag>;
  using GroupId = Id<struct GroupTag>;
  using EntryId = Id<struct EntryTag>;

  struct Literal {
    const Condition* condition;
    bool wanted;
    std::vector<GroupId> groups;  ///< The last has all literals of the predicate.
    bool fragile = false;
  };

  enum class Status : std::uint8_t { unmet, met };

  /// A node's entries in `supported_`.
  struct Share {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  void add_literal(const Condition& condition, Cells& cells);
  void support(NodeId node);
  const Condition* withdraw(NodeId node);
  bool is_lost(LiteralId id) const;
  const Condition* if_lost(LiteralId id);
  const Condition* neglect(LiteralId id);

  const Trail& trail_;
  const Touches& touches_;
  const Tree& tree_;
  const PlainState& state_;
  IdVector<LiteralId, Literal> literals_;
  IdVector<CellId, LiteralId> by_cell_;
  std::vector<FluentId> predicates_;
  std::unordered_map<std::uint64_t, GroupId> groups_by_key_;
  IdVector<GroupId, std::vector<LiteralId>> members_;

  UndoVector<LiteralId, Status> statuses_;
  UndoVector<GroupId, std::uint32_t> supporters_;
  UndoVector<EntryId, GroupId> supported_;
  UndoVector<NodeId, Share> shares_;
  UndoValue<std::size_t> met_;
  UndoVector<LiteralId, Trail::Mark> neglected_at_;
  bool guessing_ = false;
  std::optional<Trail::Mark> blame_;
  std::vector<GroupId> scratch_;
};

}  // namespace weft::htn
