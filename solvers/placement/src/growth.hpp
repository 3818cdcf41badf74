#pragma once

#include <optional>

#include <weft/placement/outline.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

/// Grows the trees of an outline leaf by leaf, as the search would have. Where a call fails it leaves the
/// plan half changed.
class Growth {
 public:
  Growth(PartialPlan& plan, const Outline& outline)
      : plan_(plan), outline_(outline), grown_(outline.nodes.size()) {}

  /// Begins the leaf, and first whatever is above it.
  std::optional<htn::Leaf> open(Outline::NodeId leaf);
  /// Finishes the leaf, and whatever ends with it. `action_end` is nothing for a leaf without an action.
  bool close(Outline::NodeId leaf, std::optional<Time> action_end);
  NodeId node(Outline::NodeId id) const { return grown_[id].node; }

 private:
  struct Grown {
    NodeId node;
    std::size_t unfinished = 0;
    bool has_acted = false;
  };

  bool begin(Outline::NodeId id);
  htn::Leaf extent_of(Outline::NodeId leaf) const;

  PartialPlan& plan_;
  const Outline& outline_;
  IdVector<Outline::NodeId, Grown> grown_;
};

}  // namespace weft::placement
