#include "agenda.hpp"

#include <algorithm>

#include <weft/core/hash.hpp>

namespace weft::htn {
namespace {

template <class Objects>
std::uint64_t mix_objects(std::uint64_t hash, const Objects& objects) {
  for (const ObjectId object : objects) {
    hash = mix(hash, object.index());
  }
  return hash;
}

}  // namespace

Agenda::Agenda(const Tree& tree, const Model& model, NodeId root)
    : tree_(tree), model_(model), root_(root), entries_(trail_), position_(trail_), under_way_(trail_) {
  entries_.add({.phase = Phase::under_way});
}

std::vector<NodeId> Agenda::ready_below(NodeId top) const {
  std::vector<NodeId> ready;
  std::vector<NodeId> open{top};
  while (!open.empty()) {
    const NodeId node = open.back();
    open.pop_back();
    for (const SubtaskId subtask : tree_.network(node).subtasks.ids()) {
      const NodeId child = tree_.child(node, subtask);
      if (entry(child).phase == Phase::under_way) {
        open.push_back(child);
      } else if (entry(child).phase == Phase::waiting && entry(child).predecessors == 0) {
        ready.push_back(child);
      }
    }
  }
  return ready;
}

std::vector<NodeId> Agenda::next_tasks() const {
  const NodeId cursor = position_->cursor;
  if (const Shape& shape = tree_.shape(cursor); shape.total) {
    return {tree_.child(cursor, SubtaskId{shape.before.size() - entry(cursor).unfinished})};
  }
  return ready_below(cursor);
}

bool Agenda::can_interleave() const {
  return position_->ready > 1 && entry(position_->cursor).has_acted && position_->ready > next_tasks().size();
}

std::vector<NodeId> Agenda::interleaving_tasks() const {
  std::vector<NodeId> others = ready_below(root_);
  const std::vector<NodeId> own = next_tasks();
  std::erase_if(others, [&](NodeId node) { return std::ranges::find(own, node) != own.end(); });
  return others;
}

void Agenda::rehash_children(NodeId node) {
  const std::uint64_t frame = mix(entry(node).context, tree_[node].method.index());
  std::uint64_t sum = 0;
  for (const SubtaskId subtask : tree_.network(node).subtasks.ids()) {
    if (const NodeId child = tree_.child(node, subtask); entry(child).phase == Phase::waiting) {
      sum += edit(child).hash = mix_objects(mix(frame, subtask.index()), tree_.args(child));
    }
  }
  position_.edit().hash += sum - std::exchange(edit(node).children, sum);
}

std::size_t Agenda::begin(NodeId node, std::uint64_t state) {
  const Tree::Node& task = tree_[node];
  Entry& own = edit(node);
  Entry& parent = edit(task.parent);
  Position& position = position_.edit();
  own.phase = Phase::under_way;
  parent.children -= own.hash;
  position.hash -= own.hash;
  --position.ready;
  if (model_.domain().tasks[task.task].primitive()) {
    return 0;
  }
  const bool is_last = tree_.shape(task.parent).after[task.subtask].empty();
  own.context = is_last ? parent.context : mix(parent.children, task.subtask.index());
  own.call = mix_objects(mix(state, task.task.index()), tree_.args(node));
  return static_cast<std::size_t>(under_way_.add(own.call, 1));
}

std::size_t Agenda::idle_calls(NodeId node) const {
  std::size_t count = 0;
  for (NodeId above = tree_[node].parent; above != root_ && !entry(above).has_acted;
       above = tree_[above].parent) {
    count += tree_[above].task == tree_[node].task ? 1U : 0U;
  }
  return count;
}

void Agenda::expanded(NodeId node) {
  const Shape& shape = tree_.shape(node);
  Entry& own = edit(node);
  own.unfinished = static_cast<std::uint32_t>(shape.before.size());
  if (const MethodId method = tree_[node].method;
      method.valid() && !model_.domain().methods[method].claims.empty()) {
    own.context = mix_objects(mix(own.context, method.index()), tree_.binding(node));
  }
  Position& position = position_.edit();
  position.cursor = node;
  for (const std::vector<SubtaskId>& before : shape.before) {
    entries_.add({.predecessors = static_cast<std::uint32_t>(before.size())});
    position.ready += before.empty() ? 1U : 0U;
  }
  rehash_children(node);
}

Leaf Agenda::leaf(NodeId node) const {
  Leaf leaf{node, node, node};
  while (leaf.closes != root_ && entry(tree_[leaf.closes].parent).unfinished == 1) {
    leaf.closes = tree_[leaf.closes].parent;
  }
  while (leaf.opens != root_ && !entry(tree_[leaf.opens].parent).has_acted) {
    leaf.opens = tree_[leaf.opens].parent;
  }
  return leaf;
}

void Agenda::acted(NodeId leaf) {
  for (NodeId node = tree_[leaf].parent; node.valid() && !entry(node).has_acted; node = tree_[node].parent) {
    edit(node).has_acted = true;
  }
}

bool Agenda::finish(NodeId node) {
  const Tree::Node& task = tree_[node];
  if (!model_.domain().tasks[task.task].primitive()) {
    under_way_.add(entry(node).call, -1);
  }
  edit(node).phase = Phase::finished;
  Position& position = position_.edit();
  position.cursor = task.parent;
  for (const SubtaskId successor : tree_.shape(task.parent).after[task.subtask]) {
    position.ready += --edit(tree_.child(task.parent, successor)).predecessors == 0 ? 1U : 0U;
  }
  return --edit(task.parent).unfinished == 0;
}

bool Agenda::first_visit(std::uint64_t state) {
  const Entry& cursor = entry(position_->cursor);
  // Which tasks may come next depends on the cursor only while others are ready too.
  const std::uint64_t focus = position_->ready > 1 ? mix(cursor.children, cursor.has_acted ? 1 : 0) : 0;
  return visited_.insert(mix(mix(state, position_->hash), focus));
}

}  // namespace weft::htn
