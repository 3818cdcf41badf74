#pragma once

// The open nodes of Conflict-Based Search, and which is next.
//
// For optimal routes that is the one with the least bound. Given a factor, it follows EECBS (Li, Ruml and
// Koenig, 2021): it learns what resolving a conflict tends to cost, and of the nodes that are then likely to
// end within the factor takes the one with the fewest conflicts. Where there is none, it takes turns between
// the best estimate and the least bound.

#include "conflict_tree.hpp"
#include "min_heap.hpp"

namespace weft::mapf {

class Frontier {
 public:
  struct Pick {
    ConflictNode node;
    /// Whether it was taken for having the least bound.
    bool lowest = true;
  };

  void reset(const Instance& instance);
  void push(ConflictNode node);
  /// There must be a node.
  Pick pop();
  /// The least among the nodes; infinity if there is none.
  Time bound();

  /// Notes what a split has changed, up to its best child.
  void learn(const ConflictNode& parent, const ConflictNode& child);
  std::size_t bytes() const;

 private:
  using NodeId = Id<struct ConflictNodeTag>;

  struct Entry {
    ConflictNode node;
    bool taken = false;
  };

  struct Rank {
    std::int64_t first = 0;
    std::int64_t second = 0;
    std::int64_t third = 0;
    NodeId node;

    auto operator<=>(const Rank&) const = default;
  };

  bool drop_taken(MinHeap<Rank>& heap);
  ConflictNode take(MinHeap<Rank>& heap);
  Time estimate(const ConflictNode& node) const;

  const Instance* instance_ = nullptr;
  IdVector<NodeId, Entry> entries_;
  std::size_t node_bytes_ = 0;
  MinHeap<Rank> by_bound_;
  /// The nodes that are not yet likely to end within the factor, and those that are.
  MinHeap<Rank> by_estimate_;
  MinHeap<Rank> by_conflicts_;
  std::size_t picks_ = 0;
  Time cost_added_;
  std::int64_t conflicts_resolved_ = 0;
};

}  // namespace weft::mapf
