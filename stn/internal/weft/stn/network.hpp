#pragma once

// A sparse Simple Temporal Network (Dechter, Meiri and Pearl 1991) under incremental Bellman-Ford.
//
// Invariant: the constraints are consistent, and each point knows its earliest time and the
// constraint that supports it. Every point lies between the origin and Time::limit().
//
// Adding a constraint relaxes edges outward from it. The times before the change were consistent, so
// taking the largest push first settles each point once. A push that comes back to its own source, or
// reaches the origin, closes a cycle: a deadline is thus a check, and costs nothing while it holds.
// Retracting recomputes only the points that hung from the constraint through supports. Both cost
// O(m log m) in the m edges at points that move. Latest times are computed on demand, since keeping
// them current would walk back over a whole timeline at each insertion.
//
// A point that has happened is fixed. A plan may not push it, but events may: what they make impossible is
// no longer asked for, so the constraint into the fixed point is loosened by just as much.

#include <span>
#include <utility>
#include <vector>

#include <weft/core/trail.hpp>
#include <weft/stn/constraint.hpp>

namespace weft::stn {

class Network {
 public:
  /// Time zero.
  static constexpr PointId origin{0};

  explicit Network(Trail& trail);

  PointId add_point();
  /// Retracts every constraint on these points too. Their ids may be handed out again.
  void remove_points(std::span<const PointId> points);

  /// Where the constraint cannot hold, changes nothing, returns no id and fills in `why`.
  [[nodiscard]] ConstraintId add(const Constraint& constraint, Conflict* why = nullptr);
  void retract(std::span<const ConstraintId> constraints);
  void retract(ConstraintId constraint) { retract({&constraint, 1}); }

  /// The point happens at this time, sooner or later than planned. False, with nothing changed, where that
  /// breaks a deadline. A point may be fixed again, as a clock is.
  [[nodiscard]] bool fix(PointId point, Time time);
  bool is_fixed(PointId point) const { return points_[point].fixed; }

  /// While one lives, constraints give way to fixed points as they do for `fix`.
  class Leniency {
   public:
    explicit Leniency(Network& network, bool lenient = true)
        : network_(network), before_(std::exchange(network.lenient_, lenient)) {}
    Leniency(const Leniency&) = delete;
    Leniency& operator=(const Leniency&) = delete;
    ~Leniency() { network_.lenient_ = before_; }

   private:
    Network& network_;
    bool before_;
  };

  Time earliest(PointId point) const { return points_[point].earliest; }
  /// For all points at once; infinite where no deadline bounds one.
  IdVector<PointId, Time> latest_times() const;

  const Constraint& operator[](ConstraintId id) const { return edges_[id].constraint; }
  /// One more than the highest point id.
  std::size_t point_count() const { return points_.id_count(); }

  /// Calls `visit(id)` for each constraint that ends at the point.
  template <class Visit>
  void for_each_into(PointId point, Visit visit) const {
    for (ConstraintId id = points_[point].first_in; id.valid(); id = edges_[id].in.next) {
      visit(id);
    }
  }

  template <class Visit>
  void for_each_out_of(PointId point, Visit visit) const {
    for (ConstraintId id = points_[point].first_out; id.valid(); id = edges_[id].out.next) {
      visit(id);
    }
  }

 private:
  struct Point {
    Time earliest;
    ConstraintId support;
    ConstraintId first_out;
    ConstraintId first_in;
    bool fixed = false;
  };

  struct Neighbours {
    ConstraintId previous;
    ConstraintId next;
  };

  struct Edge {
    Constraint constraint;
    Neighbours out;  ///< Among the edges that leave `constraint.from`.
    Neighbours in;
  };

  struct Push {
    Time priority;
    Time time;
    ConstraintId via;

    bool operator<(const Push& other) const { return priority < other.priority; }
  };

  void enlist(ConstraintId id, ConstraintId& head, Neighbours Edge::*list);
  void delist(ConstraintId id, PointId owner, ConstraintId Point::*head, Neighbours Edge::*list);
  template <class Baseline>
  void offer(ConstraintId via, Baseline baseline);
  template <class Baseline>
  ConstraintId spread(PointId source, Baseline baseline);
  Conflict explain(ConstraintId closing) const;
  std::vector<PointId> reset_dependents(std::vector<PointId> roots);
  void raise(const std::vector<PointId>& reset);

  Trail& trail_;
  UndoPool<PointId, Point> points_;
  UndoPool<ConstraintId, Edge> edges_;
  std::vector<Push> queue_;
  IdVector<PointId, Time> former_times_;
  bool lenient_ = false;
};

}  // namespace weft::stn
