#include "conflict_search.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

bool involves(const Conflict& conflict, MoverId mover) {
  return conflict.first.mover == mover || conflict.second.mover == mover;
}

}  // namespace

ConflictSearch::Result ConflictSearch::run(const Instance& instance, Time to_beat) {
  instance_ = &instance;
  to_beat_ = to_beat;
  best_ = {};
  nodes_.clear();
  paths_.clear();
  open_.clear();
  traffic_.clear();
  shown_.assign(instance.movers.size(), {});

  plant_root();
  const auto promising = [this] { return !open_.empty() && open_.top().bound < to_beat_; };
  for (std::size_t count = 0; count < instance.limits.conflict_nodes && promising(); ++count) {
    expand(open_.pop().node);
  }

  Result result{.bound = promising() ? open_.top().bound : to_beat_};
  if (best_.valid()) {
    Paths paths;
    for (const PathId path : nodes_[best_].paths) {
      paths.add(std::move(paths_[path]));
    }
    result.routes = to_routes(instance.movers, paths);
  }
  return result;
}

/// Plans the movers with goals round the idle ones, then lets the idle ones in their way step aside.
void ConflictSearch::plant_root() {
  const Movers& movers = instance_->movers;
  const auto drives = [&](MoverId mover) { return !movers[mover].idle() && movers[mover].mobile(); };
  Node root;
  for (const MoverId mover : movers.ids()) {
    // A driver without a path yet is nowhere, so that none goes round a start that will be empty.
    root.paths.add(drives(mover) ? PathId{} : paths_.add(standing_path(movers[mover])));
    root.cost += movers[mover].idle() ? Time{} : standing_arrival(movers[mover]);
  }
  for (const MoverId mover : movers.ids()) {
    show_traffic(root);
    if (drives(mover) && !replan(root, mover)) {
      return;
    }
  }
  for (const MoverId mover : movers.ids()) {
    const auto own = [mover](const Conflict& conflict) { return involves(conflict, mover); };
    if (movers[mover].idle() && std::ranges::any_of(root.conflicts, own)) {
      show_traffic(root);
      replan(root, mover);
    }
  }
  admit(std::move(root));
}

void ConflictSearch::expand(NodeId id) {
  show_traffic(nodes_[id]);
  for (const Constraint& constraint : split(choose_conflict(nodes_[id]))) {
    Node child = nodes_[id];
    child.parent = id;
    child.constraint = constraint;
    if (replan(child, constraint.mover)) {
      admit(std::move(child));
    }
  }
}

void ConflictSearch::show_traffic(const Node& node) {
  for (const MoverId mover : shown_.ids()) {
    if (shown_[mover] == node.paths[mover]) {
      continue;
    }
    if (shown_[mover].valid()) {
      traffic_.remove(mover, paths_[shown_[mover]]);
    }
    shown_[mover] = node.paths[mover];
    traffic_.add(mover, paths_[shown_[mover]]);
  }
}

void ConflictSearch::gather_constraints(const Node& node, MoverId mover) {
  constraints_.clear();
  for (const Node* at = &node; at->parent.valid(); at = &nodes_[at->parent]) {
    if (at->constraint.mover == mover) {
      constraints_.push_back(at->constraint);
    }
  }
}

/// The traffic must show the node's other paths. False if no path keeps the node below the cost to beat.
bool ConflictSearch::replan(Node& node, MoverId mover) {
  const Mover& planned = instance_->movers[mover];
  const PathId old = node.paths[mover];
  const Time others_cost =
      node.cost - (old.valid() ? cost_of(planned, paths_[old]) : standing_arrival(planned));
  gather_constraints(node, mover);
  std::optional<Path> path = low_level_.find({.mover = mover,
                                              .constraints = constraints_,
                                              .traffic = &traffic_,
                                              .latest_arrival = to_beat_ - others_cost - Time::ticks(1)});
  if (!path) {
    return false;
  }
  node.cost = others_cost + cost_of(planned, *path);
  node.moves = node.moves + path->size() - (old.valid() ? paths_[old].size() : 1);
  std::erase_if(node.conflicts, [mover](const Conflict& conflict) { return involves(conflict, mover); });
  traffic_.find_conflicts(mover, *path, node.conflicts);
  node.paths[mover] = paths_.add(std::move(*path));
  return true;
}

void ConflictSearch::admit(Node node) {
  if (node.cost >= to_beat_) {
    return;
  }
  const NodeId id = nodes_.add(std::move(node));
  if (nodes_[id].conflicts.empty()) {
    best_ = id;
    to_beat_ = nodes_[id].cost;
  } else {
    open_.push(rank_of(id));
  }
}

ConflictSearch::Rank ConflictSearch::rank_of(NodeId id) const {
  const Node& node = nodes_[id];
  return {.bound = node.cost,
          .moves_and_conflicts = node.moves + node.conflicts.size(),
          .conflicts = node.conflicts.size(),
          .node = id};
}

/// The earliest: resolving it changes what follows.
Conflict ConflictSearch::choose_conflict(const Node& node) {
  return std::ranges::min(node.conflicts, {}, &Conflict::begin);
}

}  // namespace weft::mapf
