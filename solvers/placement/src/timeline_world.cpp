#include "timeline_world.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "insertion.hpp"
#include "listing.hpp"
#include "slot_ways.hpp"

namespace weft::placement {

TimelineWorld::TimelineWorld(PartialPlan& plan, const Pricing& pricing, Referee& referee, Time due)
    : plan_(plan),
      pricing_(pricing),
      referee_(referee),
      due_(due),
      end_state_(plan, {}),
      first_step_(plan.steps.size()) {}

bool TimelineWorld::begin(NodeId node) {
  if (!plan_.tree[node].parent.valid()) {
    return plan_.times.begin_root(node, plan_.model().problem().requests[plan_.tree[node].request].release,
                                  due_);
  }
  const bool timed = plan_.times.begin(node);
  if (!timed && plan_.log != nullptr) {
    log_timing_failure(plan_, {.leaf = {node}});
  }
  return timed;
}

const htn::Precedent* TimelineWorld::precedent(NodeId node) const {
  return plan_.guide != nullptr ? plan_.guide->precedent(plan_.tree, node) : nullptr;
}

const Past* TimelineWorld::past_of(NodeId leaf) const {
  return plan_.guide != nullptr ? plan_.guide->past(plan_.tree, leaf) : nullptr;
}

bool TimelineWorld::expand(NodeId node) {
  const MethodId method = plan_.tree[node].method;
  if (method.valid() && plan_.engine.can_synchronise[method] == 0) {
    if (plan_.log != nullptr) {
      plan_.log->note(node.index(),
                      fmt::format("the sync constraints of {} contradict its order or its durations",
                                  plan_.model().domain().methods[method].name));
    }
    return false;
  }
  plan_.times.expand(node);
  return true;
}

bool TimelineWorld::perform_external(const Step& step) {
  const Trail::Mark mark = plan_.trail.mark();
  if (insert(plan_, without_action(step), {})) {
    return true;  // Its effect holds already.
  }
  plan_.trail.undo_to(mark);
  Step opening = step;
  opening.leaf.closes = {};
  if (!Repairs(plan_, opening, {}).next()) {
    return false;
  }
  const PluginContext context(plan_, {}, nullptr, plan_.earliest(step.start));
  const NodeId node = step.leaf.node;
  return carry_out(plan_, plan_.tree[node].method, plan_.tree.binding(node), context, step, {});
}

htn::Attempt TimelineWorld::perform(const htn::Leaf& leaf) {
  if (const Past* past = past_of(leaf.node)) {
    return {.done = pin(plan_, leaf.node, *past) && (!past->acted || plan_.times.acted(leaf))};
  }
  const Step step = step_for(plan_, leaf);
  if (const MethodId method = plan_.tree[leaf.node].method;
      method.valid() && plan_.model().domain().methods[method].external) {
    return {.done = perform_external(step)};
  }
  const std::span own = std::span{plan_.steps.data(), plan_.steps.size()}.subspan(first_step_.index());
  SlotWays::Setup setup{
      .price = [this, end = step.end] { return pricing_.cost(first_step_, plan_.earliest(end)); },
      .try_delaying = sums_finishes(pricing_.objective()),
      .after_instant =
          std::ranges::any_of(own, [&](const Step& one) { return plan_.timelines[one.token].instant(); }),
      .due = due_,
      .cutoff = [this](Time end) { return hopeless_ = referee_.rules_out(end); }};
  return {.others = std::make_unique<SlotWays>(plan_, step.action.valid() ? step : without_action(step),
                                               std::move(setup))};
}

bool TimelineWorld::acted(NodeId leaf) const {
  const Past* past = past_of(leaf);
  return past != nullptr ? past->acted : plan_.steps.back().action.valid();
}

bool TimelineWorld::abide(Referee::Ruling ruling) {
  hopeless_ = ruling == Referee::Ruling::give_up;
  return ruling == Referee::Ruling::go_on;
}

bool TimelineWorld::finish(NodeId node) {
  const bool is_leaf = !plan_.steps.empty() && plan_.steps.back().leaf.node == node;
  if (const Past* past = past_of(node); is_leaf || past != nullptr) {
    plan_.new_leaves.add({node, past != nullptr ? past->leaf : BranchId{}});
  }
  if (is_leaf && acted(node)) {
    // An f-method has several steps, and the first knows what it opens.
    const auto opens = [&](const Step& step) { return step.leaf.opens.valid(); };
    const auto first = std::find_if(std::make_reverse_iterator(plan_.steps.end()),
                                    std::make_reverse_iterator(plan_.steps.begin()), opens);
    if (!plan_.times.acted(first->leaf)) {
      return false;
    }
  }
  if (!plan_.times.finish(node)) {
    return false;
  }
  const Time finish = plan_.earliest(plan_.times.end(node));
  if (plan_.tree[node].parent.valid()) {
    return !is_leaf || abide(referee_.on_progress(finish));
  }
  if (!later_tokens_hold(plan_)) {
    return false;
  }
  if (plan_.engine.starts_interfere && list_in_time(plan_).circular) {
    if (plan_.log != nullptr) {
      plan_.log->doubt();
    }
    return false;
  }
  return abide(referee_.on_complete(finish));
}

void TimelineWorld::note_dead_end(NodeId node, const Scope& scope, const htn::Matches& matches) {
  if (plan_.log != nullptr) {
    log_failure(plan_, {.leaf = {node}}, matches.describe_failure(plan_.model(), scope));
  }
}

htn::Workspace workspace_of(PartialPlan& plan) {
  return {plan.trail, plan.engine.hierarchy, plan.engine.cells, plan.tree};
}

htn::Outlooks outlooks_of(const PartialPlan& plan) {
  return {plan.engine.may_repair ? htn::Outlook::hints : htn::Outlook::sequential, htn::Outlook::statics};
}

bool goal_holds(const PartialPlan& plan) {
  const Problem& problem = *plan.engine.with_goal;
  Binding binding(problem.goal_scope.variables.size());
  const SlotView view(plan, {});
  const Condition* unmet =
      htn::Evaluator(plan.model(), view, problem.goal_scope, binding).first_unmet(problem.goal);
  if (unmet != nullptr && plan.log != nullptr) {
    plan.log->note(plan.tree.size(),
                   "the goal needs " + describe(plan.model(), *unmet, problem.goal_scope, {}));
  }
  return unmet == nullptr;
}

}  // namespace weft::placement
