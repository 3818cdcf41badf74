#pragma once

#include <deque>
#include <limits>
#include <optional>

#include <weft/core/ledger.hpp>
#include <weft/htn/failure_log.hpp>
#include <weft/timelines/timelines.hpp>

#include "engine.hpp"
#include "task_times.hpp"

namespace weft::placement {

using htn::FailureLog;
using timelines::Slot;
using timelines::TokenId;
using StepIndex = Id<struct StepIndexTag>;

/// One token of the plan, with what it stands for.
struct Step {
  ActionId action;  ///< None for a step of no length that only carries a method's conditions.
  htn::Args args;
  RequestId request;
  htn::Leaf leaf;  ///< No node for a repair. Of an f-method's steps only the first opens and the last closes.
  stn::PointId start;
  stn::PointId end;
  TokenId token;
  ObjectId place;              ///< Of several repairs, one that names this object is preferred.
  bool takes_longest = false;  ///< Where effects read its duration, that is one of its two bounds.
  bool tied = false;           ///< A sync constraint keeps it close to its request's previous step.

  bool appended = false;  ///< It went in after every token that it touches.
  stn::PointId leads_to;  ///< The start of a step that a plug-in put after it.

  // In a live plan. A step that has started has no leaf: it is part of the situation, whatever becomes of its
  // request.
  ActionNumber number{};  ///< None until it is in the ledger.
  Phase phase = Phase::planned;
  bool was_work = false;
  bool offered = false;  ///< An executor may be about to start it.
  bool validated = false;
  bool beyond_check = false;  ///< It is running although its conditions fail.

  bool is_repair() const { return !leaf.node.valid(); }
  bool stays() const { return phase == Phase::running || (phase == Phase::planned && offered); }
};

/// Past this many steps, placing them all again has to be worth it.
inline constexpr std::size_t long_tail = 2400;

class Guide;

/// Everything that placing a request changes, on one trail.
class PartialPlan {
 public:
  /// Only a live plan has a clock.
  explicit PartialPlan(Engine& shared, std::optional<Time> now = {});

  const Model& model() const { return engine.model; }
  Time earliest(stn::PointId point) const { return network.earliest(point); }
  Time now() const { return clock.valid() ? earliest(clock) : Time{}; }
  bool is_long_and_live() const { return clock.valid() && steps.size() > long_tail; }
  /// The value of a cell at a slot.
  Value value_at(CellId cell, Slot slot, TokenId own = {}) const {
    return timelines.value_at(cell, slot, own).value_or(engine.cells.initial(cell));
  }

  /// The sum over the requests that are whole.
  Time total_finish() const;

  /// No node for a request that is not in the plan.
  NodeId root_of(RequestId request) const;
  void drop_root(NodeId root);

  void add_step(Step step);
  /// A tail of the steps that has all of the request's.
  std::span<const Step> steps_from(RequestId request) const;
  const Step& step_of(TokenId token) const { return steps[steps_by_token_[token]]; }

  Engine& engine;
  Trail trail;
  stn::Network network{trail};
  timelines::Timelines timelines{trail, network};
  htn::Tree tree;
  TaskTimes times;
  /// In the order of placement, each work step straight after its repairs. Dropping the steps after any
  /// work step gives back an earlier plan.
  UndoVector<StepIndex, Step> steps{trail};
  UndoStack<NodeId> roots{trail};
  /// The sum of the plug-ins' avoidable delays.
  UndoValue<Time> avoidable_delay{trail};
  /// The first points are the origin, the horizon and those of the timed facts.
  std::size_t fixed_points = 0;
  std::size_t patience = 4;    ///< How many more attempts to interleave requests may fail. It is not undone.
  std::size_t insertions = 0;  ///< Tried so far. It is not undone.
  std::size_t overruns = 0;    ///< Steps whose conditions held, and that found no time. It is not undone.
  /// Set only while the cause of a failure is sought.
  FailureLog* log = nullptr;
  /// Set only while a request that has begun is placed again.
  const Guide* guide = nullptr;

  stn::PointId clock;
  std::deque<TokenId> timed_facts;  ///< Those still to come, in order.
  bool has_silent_steps = false;    ///< Some step has had no action. It is not undone.

  // What the ledger does not have yet.
  struct NewLeaf {
    NodeId node;
    BranchId was;  ///< For one that is past: its place in the request's former tree.
  };
  struct Dropped {
    RequestId request;
    ActionNumber number;
  };
  UndoStack<NewLeaf> new_leaves{trail};
  UndoStack<Dropped> dropped{trail};
  IdVector<NodeId, BranchId> branches;  ///< Of the trees that it has.

 private:
  void add_timed_facts();

  UndoVector<TokenId, StepIndex> steps_by_token_{trail};
  static constexpr std::size_t no_step = std::numeric_limits<std::size_t>::max();
  /// The lowest index that a step of each request has ever had. It is not undone.
  IdVector<RequestId, std::size_t> first_steps_;
};

/// For a leaf that has begun.
Step step_for(const PartialPlan& plan, const htn::Leaf& leaf);
/// A step without an action carries only the conditions of the nodes that end with it; the others wait for
/// their first action.
Step without_action(Step step);

}  // namespace weft::placement
