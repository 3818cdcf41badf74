#pragma once

// Safe-interval path planning (Phillips and Likhachev, 2011) for one mover.
//
// A state is a vertex with one of its safe intervals. Whoever arrives there earlier can wait, so a state is
// expanded again only for an earlier arrival. That keeps the search complete in any order of expansion,
// and `Rank` alone decides which path is found.

#include <optional>
#include <span>

#include "collision.hpp"
#include "min_heap.hpp"
#include "safe_intervals.hpp"

namespace weft::mapf {

class PathSearch {
 public:
  struct Query {
    /// It must be mobile.
    MoverId mover;
    std::span<const Constraint> constraints;
    /// Paths to avoid where that costs nothing; may be null.
    const Traffic* traffic = nullptr;
    /// Paths that reach the goal later are of no interest.
    Time latest_arrival = Time::infinity();
  };

  explicit PathSearch(const Graph& graph) : safe_(graph) {}

  /// The instance must outlive its use here.
  void reset(const Instance& instance);

  /// For a mover with a goal, a path with the earliest arrival. For an idle one, a path with the fewest
  /// moves, after it has got out of the way of those with goals where it can.
  std::optional<Path> find(const Query& query);

 private:
  using LabelId = Id<struct LabelTag>;
  using WindowId = SafeIntervals::WindowId;

  /// What a path has cost so far, other than time.
  struct Penalty {
    std::uint32_t conflicts = 0;
    /// With a goal, the ticks spent moving. Otherwise moves, its own and those it forces on idle movers.
    std::int64_t effort = 0;
  };

  struct Label {
    Stay stay;
    /// No id: the mover stays here for ever.
    WindowId window;
    LabelId parent;
    Penalty penalty;
  };

  struct Rank {
    Time arrival;
    std::uint32_t conflicts = 0;
    std::int64_t effort = 0;
    Time tie_break;
    LabelId label;

    auto operator<=>(const Rank&) const = default;
  };

  const Mover& mover() const { return instance_->movers[query_.mover]; }
  Time to_go(VertexId vertex) const { return to_go_ == nullptr ? Time{} : (*to_go_)[vertex]; }
  bool may_end_at(VertexId vertex) const { return mover().idle() || vertex == mover().goal; }

  void begin();
  void expand(LabelId id, EdgeId edge);
  Label after_move(LabelId parent, VertexId to, Time start, Time length) const;
  void settle(Label label);
  void enqueue(const Label& label);
  void charge(Penalty& penalty, VertexId vertex, Interval hold) const;
  Path path_to(LabelId last) const;

  const Instance* instance_ = nullptr;
  SafeIntervals safe_;
  Query query_;
  const IdVector<VertexId, Time>* to_go_ = nullptr;
  /// The goal is not free for good in time for an earlier arrival.
  Time least_arrival_;
  IdVector<LabelId, Label> labels_;
  IdVector<WindowId, Time> expanded_at_;
  MinHeap<Rank> open_;
};

}  // namespace weft::mapf
