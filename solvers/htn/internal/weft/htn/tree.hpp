#pragma once

#include <span>

#include <weft/core/plan.hpp>
#include <weft/core/trail.hpp>
#include <weft/htn/hierarchy.hpp>

namespace weft::htn {

using NodeId = Id<struct NodeTag>;

/// Task trees, whole or still growing. A node's children have consecutive ids.
class Tree {
  using ValueId = Id<struct ValueTag>;

 public:
  struct Node {
    RequestId request;
    NodeId parent;  ///< None for a request's root, which has no task and no method either.
    SubtaskId subtask;
    TaskId task;
    MethodId method;
    NodeId first_child;
    ValueId binding;  ///< Valid once it is expanded.
    NodeId bar;       ///< The nearest task, from this one up, that bars objects.

    NetworkId network() const { return {method, request}; }
  };

  Tree(Trail& trail, const Hierarchy& hierarchy) : hierarchy_(hierarchy), nodes_(trail), values_(trail) {}

  NodeId add_root(RequestId request) { return nodes_.add({.request = request}); }
  /// Gives the node its children. `method` is none for a root. Some parameters may still be free.
  void expand(NodeId id, MethodId method, const Binding& binding);
  void bind(NodeId id, VariableId variable, ObjectId object);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  const Network& network(NodeId id) const { return hierarchy_.network(nodes_[id].network()); }
  const Shape& shape(NodeId id) const { return hierarchy_.shape(nodes_[id].network()); }
  NodeId child(NodeId id, SubtaskId subtask) const {
    return NodeId{nodes_[id].first_child.index() + subtask.index()};
  }

  /// Covers the scope of the node's network.
  Binding binding(NodeId id) const;
  /// The task's arguments; no object where one is still free.
  Args args(NodeId id) const;
  /// Whether the task has an argument that it or a task above it bars.
  bool names_the_barred(NodeId id) const;
  /// A call of the same task with the same arguments and bars, which can stand alone.
  Subtask call_of(NodeId id) const;
  /// "(deliver box1 ?)"
  std::string describe(NodeId id) const;

  /// The actions of each leaf in a plan, sorted.
  using Leaves = std::vector<std::pair<NodeId, StepId>>;
  /// Adds the compound tasks below a root to the plan.
  PlannedRequest export_request(NodeId root, const Leaves& leaves, Plan& plan) const;

 private:
  const Hierarchy& hierarchy_;
  UndoVector<NodeId, Node> nodes_;
  UndoVector<ValueId, ObjectId> values_;
};

}  // namespace weft::htn
