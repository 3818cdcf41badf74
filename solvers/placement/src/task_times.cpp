#include "task_times.hpp"

#include <algorithm>

namespace weft::placement {

TaskTimes::TaskTimes(Trail& trail, stn::Network& network, const htn::Tree& tree, const Model& model)
    : network_(network),
      tree_(tree),
      model_(model),
      horizon_(network.add_point()),
      nodes_(trail),
      loose_(trail) {}

bool TaskTimes::order(stn::PointId first, stn::PointId second) {
  return first == second || network_.add({first, second, {}}).valid();
}

bool TaskTimes::bound(stn::PointId from, stn::PointId to, Time gap) {
  if (from == to || !gap.finite()) {
    return gap <= Time{};
  }
  const stn::ConstraintId id = network_.add({from, to, gap});
  if (id.valid()) {
    loose_.cover(id);
    loose_.edit(id) = 1;
  }
  return id.valid();
}

bool TaskTimes::begin_root(NodeId root, Time release, Time due) {
  nodes_.cover(root);
  nodes_.edit(root) = {.start = network_.add_point(), .end = network_.add_point()};
  return (release == Time{} || bound(stn::Network::origin, start(root), release)) &&
         bound(end(root), stn::Network::origin, -due) && order(end(root), horizon_);
}

bool TaskTimes::begin(NodeId node) {
  const NodeId parent = tree_[node].parent;
  const SubtaskId subtask = tree_[node].subtask;
  const htn::Shape& shape = tree_.shape(parent);
  const Node above = nodes_[parent];
  const bool shares_start = subtask == shape.only_first || (above.exact_start && !above.has_begun_child);
  nodes_.edit(parent).has_begun_child = true;
  nodes_.edit(node) = {.start = shares_start ? above.start : network_.add_point(),
                       .end = subtask == shape.only_last ? above.end : network_.add_point(),
                       .exact_start = shares_start && above.exact_start};
  const auto follows = [&](SubtaskId earlier) {
    return order(end(tree_.child(parent, earlier)), start(node));
  };
  return (!shape.before[subtask].empty() || order(above.start, start(node))) &&
         std::ranges::all_of(shape.before[subtask], follows) &&
         (!shape.after[subtask].empty() || order(end(node), above.end)) && synchronise(node);
}

stn::PointId TaskTimes::point(NodeId parent, SubtaskPoint place) const {
  const NodeId node = tree_.child(parent, place.subtask);
  return place.endpoint == Endpoint::start ? start(node) : end(node);
}

/// Posts the bounds between the node and those of its siblings that have begun.
bool TaskTimes::synchronise(NodeId node) {
  const NodeId parent = tree_[node].parent;
  const SubtaskId subtask = tree_[node].subtask;
  for (const Sync& sync : tree_.network(parent).syncs) {
    for (const SyncBound& limits : sync.bounds) {
      if (limits.from.subtask != subtask && limits.to.subtask != subtask) {
        continue;
      }
      const Endpoint own = (limits.from.subtask == subtask ? limits.from : limits.to).endpoint;
      Node& times = nodes_.edit(node);
      (own == Endpoint::start ? times.exact_start : times.exact_end) = true;
      const stn::PointId from = point(parent, limits.from);
      const stn::PointId to = point(parent, limits.to);
      if (!from.valid() || !to.valid()) {
        continue;
      }
      times.tied = times.tied || limits.max.finite() || limits.from.subtask == subtask;
      if (!bound(from, to, limits.min) || !bound(to, from, -limits.max)) {
        return false;
      }
    }
  }
  return true;
}

void TaskTimes::expand(NodeId node) {
  const Network& network = tree_.network(node);
  nodes_.cover(NodeId{tree_.size()});
  if (!nodes_[node].exact_start && !std::ranges::all_of(network.conditions, [&](const Condition& condition) {
        return htn::is_static(model_, condition);
      })) {
    nodes_.edit(node).exact_start = true;
  }
}

bool TaskTimes::acted(const htn::Leaf& leaf, Time expected_end) {
  Node& own = nodes_.edit(leaf.node);
  own.latest_action = own.end;
  own.expected_end = expected_end;
  for (NodeId node = leaf.node; node != leaf.opens;) {
    node = tree_[node].parent;
    if (nodes_[node].exact_start && !bound(start(leaf.node), start(node), {})) {
      return false;
    }
  }
  return true;
}

bool TaskTimes::finish(NodeId node) {
  const Node own = nodes_[node];
  const stn::PointId last_leaf = own.last_leaf.valid() ? own.last_leaf : own.end;
  const MethodId method = tree_[node].method;
  // Claims are read as the last leaf ends, so that leaf has to end the task.
  const bool has_claims = method.valid() && !model_.domain().methods[method].claims.empty();
  if (has_claims && !bound(own.end, last_leaf, {})) {
    return false;
  }
  if ((has_claims || own.exact_end) && has_acted(node) && !bound(own.end, own.latest_action, {})) {
    return false;
  }
  if (const NodeId parent = tree_[node].parent; parent.valid()) {
    Node& above = nodes_.edit(parent);
    above.last_leaf = last_leaf;
    const auto acts_until = [this](const Node& one) {
      return std::max(network_.earliest(one.latest_action), one.expected_end);
    };
    if (has_acted(node) &&
        (!above.latest_action.valid() || tree_.shape(parent).total || acts_until(own) >= acts_until(above))) {
      above.latest_action = own.latest_action;
      above.expected_end = own.expected_end;
    }
  }
  return true;
}

void TaskTimes::remove(NodeId root, const std::function<bool(stn::PointId)>& is_needed) {
  std::vector<stn::PointId> points;
  for (std::vector open{root}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    points.insert(points.end(), {start(node), end(node)});
    for (std::size_t child = 0;
         tree_[node].first_child.valid() && child < tree_.network(node).subtasks.size(); ++child) {
      open.push_back(tree_.child(node, SubtaskId{child}));
    }
  }
  std::ranges::sort(points);
  points.erase(std::ranges::unique(points).begin(), points.end());
  std::erase_if(points, [&](stn::PointId point) { return network_.is_fixed(point) || is_needed(point); });
  // Their ids will be handed out again.
  const auto forget = [this](stn::ConstraintId id) {
    if (is_loose(id)) {
      loose_.edit(id) = 0;
    }
  };
  for (const stn::PointId point : points) {
    network_.for_each_into(point, forget);
    network_.for_each_out_of(point, forget);
  }
  network_.remove_points(points);
}

}  // namespace weft::placement
