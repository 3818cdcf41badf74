#include "tracing.hpp"

#include <algorithm>

namespace weft::improve {
namespace {

using htn::NodeId;

void collect_last_leaves(const Trace& trace, NodeId node,
                         const std::unordered_map<NodeId, std::size_t>& leaves, Few<std::size_t>& found) {
  for (std::vector<NodeId> open{node}; !open.empty();) {
    const NodeId next = open.back();
    open.pop_back();
    if (const auto leaf = leaves.find(next); leaf != leaves.end()) {
      found.push_back(leaf->second);
      continue;
    }
    for (const SubtaskId subtask : trace.tree.network(next).subtasks.ids()) {
      if (trace.tree.shape(next).after[subtask].empty()) {
        open.push_back(trace.tree.child(next, subtask));
      }
    }
  }
}

}  // namespace

std::vector<Few<std::size_t>> predecessors_in(const Trace& trace) {
  std::unordered_map<NodeId, std::size_t> leaves;
  for (const TracedStep& step : trace.steps) {
    leaves.emplace(step.node, leaves.size());
  }
  std::vector<Few<std::size_t>> predecessors;
  for (const TracedStep& step : trace.steps) {
    Few<std::size_t>& found = predecessors.emplace_back();
    for (NodeId node = step.node; found.empty() && node != trace.top; node = trace.tree[node].parent) {
      const NodeId parent = trace.tree[node].parent;
      for (const SubtaskId earlier : trace.tree.shape(parent).before[trace.tree[node].subtask]) {
        collect_last_leaves(trace, trace.tree.child(parent, earlier), leaves, found);
      }
    }
  }
  return predecessors;
}

TracingWorld::TracingWorld(Trail& trail, const Model& model, htn::Cells& cells, const htn::Tree& tree,
                           plugin::Terrain* terrain)
    : model_(model), tree_(tree), tracer_(trail, model, cells, tree, terrain), steps_(trail) {}

void TracingWorld::begin_group(std::size_t own_depth, bool may_cut) {
  own_depth_ = own_depth;
  may_cut_ = may_cut;
  doubts_ = false;
  shapers_.clear();
}

bool TracingWorld::begin(NodeId node) {
  while (!tree_[node].parent.valid() && !steps_.empty()) {
    steps_.pop_back();
  }
  return true;
}

/// Nothing but order ties a loose task to the rest: no sync constraint, claim or changing condition.
bool TracingWorld::defers(NodeId node) {
  const auto is_static = [&](const Condition& condition) { return htn::is_static(model_, condition); };
  cutting_ = may_cut_ &&
             (!model_.domain().tasks[tree_[node].task].primitive() || !tree_.shape(tree_[node].parent).total);
  std::size_t depth = 0;
  for (NodeId above = tree_[node].parent; cutting_ && above.valid(); above = tree_[above].parent, ++depth) {
    const MethodId method = tree_[above].method;
    cutting_ = tree_.network(above).syncs.empty() &&
               std::ranges::all_of(tree_.network(above).conditions, is_static) &&
               (!method.valid() || model_.domain().methods[method].claims.empty());
  }
  return cutting_ = cutting_ && depth > own_depth_;
}

htn::Attempt TracingWorld::perform(const htn::Leaf& leaf) {
  TracedStep step{.node = leaf.node, .is_cut = std::exchange(cutting_, false)};
  const StepTracer::Outcome outcome = step.is_cut ? StepTracer::Outcome::done : tracer_.trace(leaf, step);
  doubts_ = doubts_ || outcome == StepTracer::Outcome::failed;
  std::ranges::copy(step.shapers, std::back_inserter(shapers_));
  steps_.add(std::move(step));
  return {.done = outcome == StepTracer::Outcome::done};
}

}  // namespace weft::improve
