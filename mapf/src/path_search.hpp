#pragma once

// Safe-interval path planning (Phillips and Likhachev, 2011) for one mover.
//
// A state is a vertex with one of its safe intervals. Whoever arrives there earlier can wait, so a state is
// expanded again only for an earlier arrival. That keeps the search complete in any order of expansion,
// and `Rank` alone decides which path is found.
//
// To avoid traffic it may pay to arrive later. So where that is the aim, each hold of another mover that
// ends at a vertex begins a new state there.

#include <optional>
#include <span>

#include "arrivals.hpp"
#include "collision.hpp"
#include "min_heap.hpp"
#include "safe_intervals.hpp"

namespace weft::mapf {

class PathSearch {
 public:
  enum class Aim : std::uint8_t {
    /// Traffic only breaks ties, and is never waited for.
    earliest_arrival,
    fewest_conflicts,
  };

  struct Query {
    /// It must be mobile.
    MoverId mover;
    std::span<const Constraint> constraints;
    /// Paths that it must not meet; may be null.
    const Traffic* obstacles = nullptr;
    /// Paths to avoid; may be null.
    const Traffic* traffic = nullptr;
    Aim aim = Aim::earliest_arrival;
    /// No path is known to reach the goal earlier.
    Time least_arrival = -Time::infinity();
    /// Paths that reach the goal later are of no interest.
    Time latest_arrival = Time::infinity();
  };

  explicit PathSearch(const Graph& graph) : safe_(graph) {}

  /// The instance must outlive its use here.
  void reset(const Instance& instance);

  /// For a mover with a goal, the best path for the aim. For an idle one, a path with the fewest moves,
  /// after it has got out of the way of those with goals where it can.
  std::optional<Path> find(const Query& query);
  bool exists(const Query& query) { return search(query).valid(); }
  /// Whether the path last found meets the traffic.
  bool met_traffic() const { return labels_[found_].penalty.conflicts > 0; }

  /// The earliest arrivals of a mover with a goal wherever, but for later constraints, it could go on to that
  /// goal by the latest arrival. It stops at `last`, if that is a vertex.
  void flood(const Query& query, VertexId last, Arrivals& arrivals);

  /// The expansions of all searches so far: a measure of time that is the same on every machine.
  std::size_t work() const { return work_; }

 private:
  using LabelId = Id<struct LabelTag>;
  using VisitId = Id<struct VisitTag>;
  using WindowId = SafeIntervals::WindowId;

  enum class Purpose : std::uint8_t { path, flood };

  /// What a path has cost so far, other than time.
  struct Penalty {
    std::uint32_t conflicts = 0;
    /// With a goal, the ticks spent moving. Otherwise moves, its own and those it forces on idle movers.
    std::int64_t effort = 0;

    auto operator<=>(const Penalty&) const = default;
  };

  struct Label {
    Stay stay;
    /// No id: the mover stays here for ever.
    WindowId window;
    VisitId visit;
    LabelId parent;
    Penalty penalty;
  };

  /// What is known of a state.
  struct Visit {
    Time expanded_at = Time::infinity();
    LabelId last_queued;
  };

  struct Rank {
    /// The arrival and the conflicts, in the order of the aim.
    std::int64_t first = 0;
    std::int64_t second = 0;
    std::int64_t effort = 0;
    Time tie_break;
    LabelId label;

    auto operator<=>(const Rank&) const = default;
  };

  /// A move out of a label, before its time is chosen.
  struct Exit {
    LabelId from;
    VertexId source;
    VertexId to;
    Time length;
    /// When it can take its target at the earliest, and when it must be over.
    Time earliest;
    Time end_by;
  };

  Time to_go(VertexId vertex) const { return to_go_ == nullptr ? Time{} : (*to_go_)[vertex]; }
  std::span<const Hold> traffic_at(VertexId vertex) const {
    return query_.traffic == nullptr ? std::span<const Hold>{} : query_.traffic->at(vertex);
  }
  /// The holds whose ends are worth waiting for.
  std::span<const Hold> awaited_at(VertexId vertex) const {
    return query_.aim == Aim::fewest_conflicts ? traffic_at(vertex) : std::span<const Hold>{};
  }

  LabelId search(const Query& query);
  void begin(const Query& query, Purpose purpose);
  void narrow_arrival();
  void expand(LabelId id);
  void enter(const Exit& exit, Interval target, WindowId window);
  void enter_at(const Exit& exit, Time entered, WindowId window);
  VisitId visit_of(WindowId window, const Stay& stay);
  void charge(Penalty& penalty, const Hold& other) const;
  void charge_entry(Label& label, VertexId source) const;
  void enqueue(const Label& label);

  const Instance* instance_ = nullptr;
  Time lag_;
  SafeIntervals safe_;
  Query query_;
  const Mover* mover_ = nullptr;
  const IdVector<VertexId, Time>* to_go_ = nullptr;
  /// Where the path may end. A flood ends nowhere.
  VertexId final_;
  bool ends_anywhere_ = false;
  std::size_t work_ = 0;
  IdVector<LabelId, Label> labels_;
  LabelId found_;
  /// The states of a window are consecutive. Where each has one, that has the number of the window.
  IdVector<WindowId, VisitId> first_visits_;
  IdVector<VisitId, Visit> visits_;
  MinHeap<Rank> open_;
};

}  // namespace weft::mapf
