#include "growth.hpp"

#include <algorithm>

namespace weft::placement {

std::optional<htn::Leaf> Growth::open(Outline::NodeId leaf) {
  std::vector<Outline::NodeId> path;
  for (Outline::NodeId node = leaf; node.valid() && !grown_[node].node.valid();
       node = outline_.nodes[node].parent) {
    path.push_back(node);
  }
  if (!std::all_of(path.rbegin(), path.rend(), [this](Outline::NodeId node) { return begin(node); })) {
    return std::nullopt;
  }
  return extent_of(leaf);
}

bool Growth::begin(Outline::NodeId id) {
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

htn::Leaf Growth::extent_of(Outline::NodeId leaf) const {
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

bool Growth::close(Outline::NodeId leaf, std::optional<Time> action_end) {
  if (action_end && !plan_.times.acted(extent_of(leaf), *action_end)) {
    return false;
  }
  for (Outline::NodeId node = leaf; action_end && node.valid() && !grown_[node].has_acted;
       node = outline_.nodes[node].parent) {
    grown_[node].has_acted = true;
  }
  for (Outline::NodeId node = leaf; plan_.times.finish(grown_[node].node);) {
    node = outline_.nodes[node].parent;
    if (!node.valid() || --grown_[node].unfinished > 0) {
      return true;
    }
  }
  return false;
}

}  // namespace weft::placement
