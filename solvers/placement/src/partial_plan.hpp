#pragma once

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

  bool is_repair() const { return !leaf.node.valid(); }
};

/// Everything that placing a request changes, on one trail.
class PartialPlan {
 public:
  explicit PartialPlan(Engine& shared);

  const Model& model() const { return engine.model; }
  Time earliest(stn::PointId point) const { return network.earliest(point); }
  /// The value of a cell at a slot.
  Value value_at(CellId cell, Slot slot, TokenId own = {}) const {
    return timelines.value_at(cell, slot, own).value_or(engine.cells.initial(cell));
  }

  /// The sum over the requests that are whole.
  Time total_finish() const;

  void add_step(Step step);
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
  std::size_t insertions = 0;  ///< Tried so far. It is not undone.
                               /// Set only while the cause of a failure is sought.
  FailureLog* log = nullptr;

 private:
  void add_timed_facts();

  UndoVector<TokenId, StepIndex> steps_by_token_{trail};
};

/// For a leaf that has begun.
Step step_for(const PartialPlan& plan, const htn::Leaf& leaf);
/// A step without an action carries only the conditions of the nodes that end with it; the others wait for
/// their first action.
Step without_action(Step step);

}  // namespace weft::placement
