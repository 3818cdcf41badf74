#pragma once

// Conflict-Based Search (Sharon, Stern, Felner and Sturtevant, 2015), as branch and bound.
//
// A node holds a path for each mover under its constraints, and a bound on all solutions that keep them. Idle
// movers are planned like the others but cost nothing. The search ends when the best routes are within the
// factor of the least bound. Each decision is made in one place:
//
//   what collides under each rule, and target reasoning    collision.hpp
//   stronger constraints, and which conflicts are cardinal   splitter.hpp
//   which conflict to split                                choose_split
//   which path a mover takes                               conflict_tree.hpp
//   which node is next                                     frontier.hpp
//   the bound of a node                                    inform
//
// The heuristic is the weighted dependency graph (Li, Felner, Boyarski, Ma and Koenig, 2019). What two movers
// in conflict must lose between them is found by a short run of this same search on the pair.

#include <array>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include <boost/container_hash/hash.hpp>

#include "conflict_tree.hpp"
#include "dependencies.hpp"
#include "frontier.hpp"
#include "splitter.hpp"

namespace weft::mapf {

class ConflictSearch {
 public:
  struct Result {
    /// The best routes found below the cost to beat.
    std::optional<Routes> routes;
    /// No routes cost less. Infinity proves that there are none.
    Time bound;
  };

  ConflictSearch(const Network& network, PathSearch& low_level, Splitter& splitter)
      : low_level_(low_level), splitter_(splitter), tree_(network, low_level) {}

  /// The low level must have been reset to the same movers. The instance must outlive its use here.
  void begin(const Instance& instance);
  /// Goes on until it ends, or the low level has done about that much more work.
  Result resume(Time to_beat, std::size_t work);
  /// Whether it has reached the limit of nodes or of memory.
  bool is_spent() const;
  /// The nodes split in all searches so far.
  std::size_t nodes_ever() const { return earlier_nodes_ + nodes_; }

 private:
  using SplitId = Id<struct SplitTag>;
  /// Two movers, and the constraints of each.
  using PairKey = std::array<std::size_t, 4>;

  Time search();
  bool must_pause() const;
  void admit(ConflictNode node);
  void expand(const ConflictNode& node, bool lowest);
  Branches choose_split(const ConflictNode& node, bool lowest);
  const Split& split_of(const ConflictNode& node, ConflictId conflict);
  void inform(ConflictNode& node);
  Time pair_bound(const ConflictNode& node, MoverId first, MoverId second);

  PathSearch& low_level_;
  Splitter& splitter_;
  const Instance* instance_ = nullptr;
  std::size_t goal_count_ = 0;
  ConflictTree tree_;
  Frontier frontier_;
  bool planted_ = false;
  std::size_t nodes_ = 0;
  std::size_t earlier_nodes_ = 0;
  /// In work of the low level.
  std::size_t pause_at_ = 0;
  Time to_beat_;
  std::optional<ConflictNode> best_;
  /// The least bound among the nodes without conflicts, whose paths need not be their best.
  Time leaf_bound_;

  /// A conflict is rated once, for all nodes that have it.
  IdVector<ConflictId, SplitId> split_ids_;
  IdVector<SplitId, Split> splits_;
  std::vector<ConflictId> candidates_;
  std::vector<Constraint> first_constraints_;
  std::vector<Constraint> second_constraints_;

  std::unique_ptr<ConflictSearch> pair_search_;
  std::unordered_map<PairKey, Time, boost::hash<PairKey>> pair_bounds_;
  std::vector<Dependency> dependencies_;
};

}  // namespace weft::mapf
