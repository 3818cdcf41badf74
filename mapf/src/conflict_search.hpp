#pragma once

// Conflict-Based Search (Sharon, Stern, Felner and Sturtevant, 2015), as branch and bound.
//
// A node holds a best path for each mover under the constraints of its ancestors, so its cost bounds all
// solutions below it. Idle movers are planned like the others but cost nothing. Each decision is made in
// one place:
//
//   what collides, and the constraints that resolve it    collision.hpp
//   which conflict to split                               choose_conflict
//   the bound of a node, and which node is next           Rank, rank_of
//   which of a mover's best paths is taken                PathSearch::Rank

#include <optional>
#include <vector>

#include "collision.hpp"
#include "min_heap.hpp"
#include "path_search.hpp"

namespace weft::mapf {

class ConflictSearch {
 public:
  struct Result {
    /// The best routes found below the cost to beat.
    std::optional<Routes> routes;
    /// No routes cost less. Infinity proves that there are none.
    Time bound;
  };

  ConflictSearch(const Graph& graph, PathSearch& low_level) : low_level_(low_level), traffic_(graph) {}

  /// The low level must have been reset to the same instance.
  Result run(const Instance& instance, Time to_beat);

 private:
  using NodeId = Id<struct ConflictNodeTag>;
  using PathId = Id<struct PathTag>;

  struct Node {
    NodeId parent;
    /// What it adds to those of its ancestors. The root has none.
    Constraint constraint;
    IdVector<MoverId, PathId> paths;
    Time cost;
    std::size_t moves = 0;
    std::vector<Conflict> conflicts;
  };

  struct Rank {
    Time bound;
    /// Each conflict is likely to take a move or more.
    std::size_t moves_and_conflicts = 0;
    std::size_t conflicts = 0;
    NodeId node;

    auto operator<=>(const Rank&) const = default;
  };

  void plant_root();
  void expand(NodeId id);
  void show_traffic(const Node& node);
  void gather_constraints(const Node& node, MoverId mover);
  bool replan(Node& node, MoverId mover);
  void admit(Node node);
  Rank rank_of(NodeId id) const;
  static Conflict choose_conflict(const Node& node);

  PathSearch& low_level_;
  const Instance* instance_ = nullptr;
  Time to_beat_;
  NodeId best_;
  IdVector<NodeId, Node> nodes_;
  IdVector<PathId, Path> paths_;
  MinHeap<Rank> open_;
  Traffic traffic_;
  /// The paths that are in `traffic_`.
  IdVector<MoverId, PathId> shown_;
  std::vector<Constraint> constraints_;
};

}  // namespace weft::mapf
