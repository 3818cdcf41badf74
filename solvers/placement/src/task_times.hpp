#pragma once

// The start and end of every task in the network, and the constraints that the hierarchy puts on them.
//
// A task shares its start with its only first subtask and its end with its only last one, so a totally
// ordered tree adds no points to those of its actions. Elsewhere a task merely contains its subtasks.
// Where that is too loose, because a sync constraint or a condition refers to the task's true start or
// end, the point is pinned to an action.

#include <functional>

#include <weft/htn/world.hpp>
#include <weft/stn/network.hpp>

namespace weft::placement {

using htn::NodeId;

class TaskTimes {
 public:
  TaskTimes(Trail& trail, stn::Network& network, const htn::Tree& tree, const Model& model);

  // These follow the tree in the order of execution. False where the network cannot hold.
  bool begin_root(NodeId root, Time release, Time due);
  bool begin(NodeId node);
  void expand(NodeId node);
  /// The leaf has an action from its start to its end. If that has no token yet, `expected_end` stands in.
  bool acted(const htn::Leaf& leaf, Time expected_end = {});
  bool finish(NodeId node);
  /// Takes a tree's points out of the network, except those that are past or that `is_needed`.
  void remove(NodeId root, const std::function<bool(stn::PointId)>& is_needed);

  stn::PointId start(NodeId node) const { return nodes_[node].start; }
  stn::PointId end(NodeId node) const { return nodes_[node].end; }
  bool has_acted(NodeId node) const { return nodes_[node].latest_action.valid(); }
  /// Whether a sync constraint limits how long after an earlier sibling the node may come.
  bool is_tied(NodeId node) const { return nodes_[node].tied; }
  /// Follows the end of every request.
  Time makespan() const { return network_.earliest(horizon_); }
  bool order(stn::PointId first, stn::PointId second);
  /// A bound that says nothing about the order of equal times.
  bool bound(stn::PointId from, stn::PointId to, Time gap);
  /// Whether the constraint only bounds times, and says nothing about the order of equal ones.
  bool is_loose(stn::ConstraintId id) const { return id.index() < loose_.size() && loose_[id] != 0; }

 private:
  struct Node {
    stn::PointId start;
    stn::PointId end;
    stn::PointId latest_action;  ///< The end of the action below it that ends last.
    stn::PointId last_leaf;      ///< The end of the leaf below it that was placed last.
    Time expected_end;           ///< Of that action.
    bool exact_start = false;
    bool exact_end = false;
    bool tied = false;
    bool has_begun_child = false;
  };

  bool synchronise(NodeId node);
  stn::PointId point(NodeId parent, SubtaskPoint place) const;

  stn::Network& network_;
  const htn::Tree& tree_;
  const Model& model_;
  stn::PointId horizon_;
  UndoVector<NodeId, Node> nodes_;
  UndoVector<stn::ConstraintId, char> loose_;
};

}  // namespace weft::placement
