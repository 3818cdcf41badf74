#include "frontier.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

/// Estimates tend to be too high, and raising the bound is dear.
constexpr std::size_t picks_per_lowest = 4;

}  // namespace

void Frontier::reset(const Instance& instance) {
  instance_ = &instance;
  entries_.clear();
  node_bytes_ = 0;
  by_bound_.clear();
  by_estimate_.clear();
  by_conflicts_.clear();
  picks_ = 0;
  cost_added_ = {};
  conflicts_resolved_ = 0;
}

void Frontier::push(ConflictNode node) {
  const NodeId id{entries_.size()};
  const std::int64_t conflicts = std::ssize(node.conflicts);
  if (instance_->network.rule() == Rule::rail) {
    // Fewer moves are preferred, and each conflict is likely to take a move or more.
    by_bound_.push({node.bound.count(), static_cast<std::int64_t>(node.moves) + conflicts, conflicts, id});
  } else {
    by_bound_.push({node.bound.count(), conflicts, -std::ssize(entries_), id});
  }
  if (instance_->limits.suboptimality > 1) {
    by_estimate_.push({.first = estimate(node).count(), .node = id});
  }
  node_bytes_ += node.bytes();
  entries_.push_back({.node = std::move(node)});
}

Frontier::Pick Frontier::pop() {
  const Time allowed = instance_->allowed_cost(bound());
  while (drop_taken(by_estimate_) && by_estimate_.top().first <= allowed.count()) {
    const Rank rank = by_estimate_.pop();
    by_conflicts_.push(
        {.first = std::ssize(entries_[rank.node].node.conflicts), .second = rank.first, .node = rank.node});
  }
  if (drop_taken(by_conflicts_)) {
    return {.node = take(by_conflicts_), .lowest = false};
  }
  if (drop_taken(by_estimate_) && ++picks_ % picks_per_lowest != 0) {
    return {.node = take(by_estimate_), .lowest = false};
  }
  return {.node = take(by_bound_)};
}

Time Frontier::bound() {
  return drop_taken(by_bound_) ? Time::ticks(by_bound_.top().first) : Time::infinity();
}

void Frontier::learn(const ConflictNode& parent, const ConflictNode& child) {
  cost_added_ += child.cost - parent.cost;
  conflicts_resolved_ += std::ssize(parent.conflicts) - std::ssize(child.conflicts);
}

std::size_t Frontier::bytes() const {
  return node_bytes_ + entries_.capacity() * (sizeof(Entry) + 2 * sizeof(Rank));
}

/// False if that leaves the heap empty.
bool Frontier::drop_taken(MinHeap<Rank>& heap) {
  while (!heap.empty() && entries_[heap.top().node].taken) {
    heap.pop();
  }
  return !heap.empty();
}

ConflictNode Frontier::take(MinHeap<Rank>& heap) {
  Entry& entry = entries_[heap.pop().node];
  entry.taken = true;
  node_bytes_ -= entry.node.bytes();
  return std::move(entry.node);
}

Time Frontier::estimate(const ConflictNode& node) const {
  const double each = static_cast<double>(std::max(cost_added_, Time{}).count()) /
                      static_cast<double>(std::max<std::int64_t>(conflicts_resolved_, 1));
  const double all =
      std::min(each * static_cast<double>(node.conflicts.size()), static_cast<double>(Time::limit().count()));
  return std::max(node.bound, node.cost + Time::ticks(static_cast<std::int64_t>(all)));
}

}  // namespace weft::mapf
