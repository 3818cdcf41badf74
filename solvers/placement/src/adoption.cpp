#include "adoption.hpp"

#include <algorithm>

#include "listing.hpp"
#include "slot_ways.hpp"

namespace weft::placement {
namespace {

class Adoption {
 public:
  Adoption(PartialPlan& plan, const Outline& outline)
      : plan_(plan), outline_(outline), grown_(outline.nodes.size()) {}

  bool append(const Outline::Leaf& leaf) {
    if (!grow(leaf.node)) {
      return false;
    }
    const htn::Leaf extent = extent_of(leaf.node);
    Step step = step_for(plan_, extent);
    step.place = leaf.place;
    // A trial that fails is undone, which takes a checkpoint. One for each step keeps the trail short.
    Checkpoint change(plan_.trail);
    if (!SlotWays(plan_, step.action.valid() ? step : without_action(step), {}).next()) {
      return false;
    }
    change.keep();
    if (step.action.valid()) {
      for (Outline::NodeId node = leaf.node; node.valid() && !grown_[node].has_acted;
           node = outline_.nodes[node].parent) {
        grown_[node].has_acted = true;
      }
    }
    return (!step.action.valid() || plan_.times.acted(extent)) && finish(leaf.node);
  }

 private:
  struct Grown {
    NodeId node;
    std::size_t unfinished = 0;
    bool has_acted = false;
  };

  /// Begins the node, and first whatever is above it.
  bool grow(Outline::NodeId leaf) {
    std::vector<Outline::NodeId> path;
    for (Outline::NodeId node = leaf; node.valid() && !grown_[node].node.valid();
         node = outline_.nodes[node].parent) {
      path.push_back(node);
    }
    return std::all_of(path.rbegin(), path.rend(), [this](Outline::NodeId node) { return begin(node); });
  }

  bool begin(Outline::NodeId id) {
    const Outline::Node& wanted = outline_.nodes[id];
    const Request& request = plan_.model().problem().requests[wanted.request];
    const bool is_root = !wanted.parent.valid();
    const NodeId node = grown_[id].node = is_root
                                              ? plan_.tree.add_root(wanted.request)
                                              : plan_.tree.child(grown_[wanted.parent].node, wanted.subtask);
    if (!(is_root ? plan_.times.begin_root(node, request.release, request.due) : plan_.times.begin(node))) {
      return false;
    }
    if (is_root) {
      plan_.roots.add(node);
    }
    if (is_root || wanted.method.valid()) {
      plan_.tree.expand(node, wanted.method, wanted.binding);
      plan_.times.expand(node);
      grown_[id].unfinished = plan_.tree.network(node).subtasks.size();
    }
    return true;
  }

  htn::Leaf extent_of(Outline::NodeId leaf) const {
    const auto highest = [&](const auto& includes) {
      Outline::NodeId node = leaf;
      while (outline_.nodes[node].parent.valid() && includes(grown_[outline_.nodes[node].parent])) {
        node = outline_.nodes[node].parent;
      }
      return grown_[node].node;
    };
    return {.node = grown_[leaf].node,
            .opens = highest([](const Grown& above) { return !above.has_acted; }),
            .closes = highest([](const Grown& above) { return above.unfinished == 1; })};
  }

  bool finish(Outline::NodeId node) {
    while (plan_.times.finish(grown_[node].node)) {
      node = outline_.nodes[node].parent;
      if (!node.valid() || --grown_[node].unfinished > 0) {
        return true;
      }
    }
    return false;
  }

  PartialPlan& plan_;
  const Outline& outline_;
  IdVector<Outline::NodeId, Grown> grown_;
};

}  // namespace

bool adopt(PartialPlan& plan, const Outline& outline) {
  Adoption adoption(plan, outline);
  return std::ranges::all_of(outline.leaves,
                             [&](const Outline::Leaf& leaf) { return adoption.append(leaf); }) &&
         later_tokens_hold(plan) && !(plan.engine.starts_interfere && list_in_time(plan).circular);
}

}  // namespace weft::placement
