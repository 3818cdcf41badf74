#pragma once

// The nodes of Conflict-Based Search, and how one is made from another.
//
// Paths, constraints and conflicts are stored once and never change, so a node is two lists of ids, needs no
// parent, and is dropped once it is split. Every node keeps `cost <= allowed_cost(least)`.

#include <optional>
#include <span>
#include <vector>

#include "path_search.hpp"

namespace weft::mapf {

using ConflictId = Id<struct ConflictTag>;
using CourseId = Id<struct CourseTag>;
/// A mover's list of constraints. No id is the empty list.
using ConstraintsId = Id<struct ConstraintsTag>;

struct ConflictNode {
  /// One for each mover of the tree.
  std::vector<CourseId> courses;
  std::vector<ConflictId> conflicts;
  /// Of its paths.
  Time cost;
  /// Of the best path of each mover alone under its constraints.
  Time least;
  /// No routes that keep its constraints cost less.
  Time bound = -Time::infinity();
  std::size_t moves = 0;
  /// Whether the heuristic is part of the bound.
  bool informed = false;

  std::size_t bytes() const { return (courses.size() + conflicts.size()) * sizeof(CourseId); }
};

class ConflictTree {
 public:
  ConflictTree(const Network& network, PathSearch& low_level) : low_level_(low_level), traffic_(network) {}

  /// Each of these begins a new tree: of all movers, or of two with goals and the constraints that they have.
  /// Here and below, nothing comes back if no paths are below the cost to beat, or the search must stop.
  std::optional<ConflictNode> plant(const Instance& instance, Time to_beat);
  std::optional<ConflictNode> plant(const Instance& instance, const Party& first, const Party& second);

  std::optional<ConflictNode> child(const ConflictNode& parent, const Branch& branch, Time to_beat);
  /// Gives the child the constraints of its parent, whose place it can then take.
  void loosen(ConflictNode& child, const ConflictNode& parent);

  const Conflict& operator[](ConflictId conflict) const { return conflicts_[conflict]; }
  ConstraintsId constraints_id(const ConflictNode& node, MoverId mover) const {
    return course(node, mover).constraints;
  }
  Time least(const ConflictNode& node, MoverId mover) const { return course(node, mover).least; }
  /// Its constraints are put into `buffer`.
  Party party(const ConflictNode& node, MoverId mover, std::vector<Constraint>& buffer) const;
  Paths paths(const ConflictNode& node) const;
  std::size_t bytes() const;

 private:
  using PathId = Id<struct PathTag>;

  /// What a node knows of one mover.
  struct Course {
    PathId path;
    ConstraintsId constraints;
    Time least;
  };

  struct Link {
    Constraint constraint;
    ConstraintsId rest;
  };

  const Course& course(const ConflictNode& node, MoverId mover) const {
    return courses_[node.courses[places_[mover]]];
  }
  void clear(const Instance& instance);
  void enrol(ConflictNode& node, MoverId mover, Course course);
  void untangle(ConflictNode& root, Time to_beat);
  bool is_in_conflict(const ConflictNode& node, MoverId mover) const;
  void gather(ConstraintsId list, std::vector<Constraint>& out) const;
  void show_traffic(const ConflictNode& node);
  bool replan(ConflictNode& node, MoverId mover, Time to_beat);
  Time latest_arrival(const ConflictNode& node, MoverId mover, Time least) const;
  Time cost_in(const ConflictNode& node, MoverId mover) const;
  void assign(ConflictNode& node, MoverId mover, Path path, Time least);

  PathSearch& low_level_;
  const Instance* instance_ = nullptr;
  /// Whether the paths of several movers count, so that one may wait for another at no cost.
  bool several_goals_ = false;
  std::vector<MoverId> team_;
  /// Where each mover of the team is in it.
  IdVector<MoverId, std::size_t> places_;
  IdVector<CourseId, Course> courses_;
  IdVector<PathId, Path> paths_;
  std::size_t stay_count_ = 0;
  IdVector<ConstraintsId, Link> links_;
  IdVector<ConflictId, Conflict> conflicts_;
  Traffic traffic_;
  /// The paths that are in `traffic_`.
  std::vector<PathId> shown_;
  std::vector<Constraint> constraints_;
  /// Whether a mover may spend more than its own share of the factor.
  bool may_borrow_ = false;
};

}  // namespace weft::mapf
