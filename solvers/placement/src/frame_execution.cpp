// Time, starts and ends in a frame.

#include <algorithm>
#include <utility>

#include "execution.hpp"
#include "frame_parts.hpp"
#include "views.hpp"

namespace weft::placement {
namespace {

/// For a point that is at the clock, or that the clock has pushed there.
void fix_now(PartialPlan& plan, stn::PointId point) {
  if (!plan.network.fix(point, plan.now())) {
    throw Fault("an event at the present broke a deadline");
  }
}

}  // namespace

bool adds_at_start(const Action& action, FluentId fluent) {
  const auto on_fluent = [&](const Effect& effect) { return effect.target.fluent == fluent; };
  return std::ranges::any_of(action.start_effects, on_fluent) &&
         std::ranges::all_of(action.start_effects, [&](const Effect& effect) {
           return !on_fluent(effect) || effect.kind == Effect::Kind::increase ||
                  effect.kind == Effect::Kind::decrease;
         });
}

template <class Test>
std::vector<Due> Frame::Parts::list(const Test& test) const {
  std::vector<Due> found;
  for (const Step& step : plan.steps) {
    if (test(step)) {
      found.push_back({step.number, jobs[step.request], plan.earliest(step.end) - plan.earliest(step.start),
                       step.validated});
    }
  }
  return found;
}

bool Frame::Parts::is_ready(const Step& step) const {
  return step.phase == Phase::planned && plan.earliest(step.start) <= plan.now() && is_due(plan, step.token);
}

timelines::Timelines::Fold Frame::Parts::fold_into(Books& books, std::vector<Fact>* replaced) {
  return [this, &books, replaced](CellId cell, Value value) {
    htn::Cells& cells = engine.cells;
    if (!cells.fluent(cell).valid()) {
      cells.set_initial(cell, value);
      return;
    }
    const Fact fact{cells.fluent(cell), {cells.args(cell).begin(), cells.args(cell).end()}, value};
    if (replaced != nullptr) {
      replaced->push_back({fact.fluent, fact.args, cells.initial(cell)});
    }
    set(fact);
    books.set(fact);
  };
}

std::vector<Due> Frame::ready() const {
  return parts_->list([this](const Step& step) { return step.action.valid() && parts_->is_ready(step); });
}

std::optional<Due> Frame::ready(ActionNumber action) const {
  const StepIndex index = parts_->find(action);
  const Step& step = parts_->plan.steps[index];
  return parts_->is_ready(step) ? std::optional{Due{action, parts_->jobs[step.request], {}, step.validated}}
                                : std::nullopt;
}

std::vector<Due> Frame::running() const {
  return parts_->list([](const Step& step) { return step.phase == Phase::running; });
}

std::vector<Due> Frame::offered() const {
  return parts_->list([](const Step& step) { return step.phase == Phase::planned && step.offered; });
}

bool Frame::offer(std::span<const Due> actions) {
  bool are_all_ready = true;
  for (const Due& action : actions) {
    if (const StepIndex index = parts_->find(action.number);
        index.valid() && parts_->is_ready(parts_->plan.steps[index])) {
      parts_->plan.steps.edit(index).offered = true;
      parts_->plan.timelines.freeze(parts_->plan.steps[index].token);
    } else {
      are_all_ready = false;
    }
  }
  return are_all_ready;
}

void Frame::mark_validated() {
  for (const StepIndex index : parts_->plan.steps.ids()) {
    parts_->plan.steps.edit(index).validated = true;
  }
}

bool Frame::advance(Time time, Books& books) {
  PartialPlan& plan = parts_->plan;
  books.tallies().now = time;
  // A timed fact cannot be pushed, so the clock stops at each.
  while (!plan.timed_facts.empty()) {
    const TokenId next = plan.timed_facts.front();
    const Time next_time = plan.earliest(plan.timelines[next].start);
    if (next_time >= time) {
      break;
    }
    if (!plan.network.fix(plan.clock, next_time)) {
      return false;
    }
    run_unattended(books);
    if (!plan.timed_facts.empty() && plan.timed_facts.front() == next) {
      return false;
    }
  }
  return plan.network.fix(plan.clock, time);
}

void Frame::start(ActionNumber action, Books& books) {
  PartialPlan& plan = parts_->plan;
  Step& step = plan.steps.edit(parts_->find(action));
  Commitment& commitment = *placement::find(books.edit(parts_->jobs[step.request]), action);
  fix_now(plan, step.start);
  plan.timelines.begin(step.token, parts_->fold_into(books, &commitment.replaced));
  for (Fact& fact : commitment.replaced) {
    if (adds_at_start(model().domain().actions[step.action], fact.fluent)) {
      fact.value =
          Value::of(fact.value.number() - parts_->engine.cells.initial(fact.fluent, fact.args).number());
    }
  }
  if (!step.is_repair()) {
    (step.action.valid() ? parts_->engine.begun : parts_->has_passed_checks).insert(step.request);
    step.was_work = true;
    step.leaf = {};
  }
  step.phase = commitment.phase = Phase::running;
  commitment.start = plan.now();
  commitment.end = plan.earliest(step.end);
  commitment.start_rank = ++books.tallies().ranks;
}

bool Frame::finish(ActionNumber action, Books& books) {
  PartialPlan& plan = parts_->plan;
  Step& step = plan.steps.edit(parts_->find(action));
  Commitment& commitment = *placement::find(books.edit(parts_->jobs[step.request]), action);
  commitment.phase = Phase::done;
  commitment.end = plan.now();
  commitment.replaced.clear();
  if (!plan.timelines.is_first(step.token)) {
    std::ranges::for_each(effects_at_present(plan, step), [&](const Fact& fact) { books.set(fact); });
    return false;
  }
  fix_now(plan, step.end);
  plan.timelines.retire(std::exchange(step.token, {}), parts_->fold_into(books));
  step.phase = Phase::done;
  ++parts_->finished_steps;
  return true;
}

std::vector<ObjectId> Frame::taken_by(ActionNumber action) const {
  const Step& step = parts_->plan.steps[parts_->find(action)];
  std::vector<ObjectId> taken;
  for (const auto& planner : parts_->engine.planners) {
    const auto change = planner->locks(step.action, htn::span_of(step.args), PresentView(parts_->plan));
    if (change && change->take_at_start) {
      taken.insert(taken.end(), {change->take_at_start->object, change->take_at_start->holder});
    }
  }
  return taken;
}

void Frame::run_unattended(Books& books) {
  PartialPlan& plan = parts_->plan;
  const auto is_silent = [this](const Step& step) { return !step.action.valid() && parts_->is_ready(step); };
  for (bool again = true; std::exchange(again, false);) {
    for (; !plan.timed_facts.empty() && is_due(plan, plan.timed_facts.front());
         plan.timed_facts.pop_front()) {
      const TokenId token = plan.timed_facts.front();
      fix_now(plan, plan.timelines[token].start);
      fix_now(plan, plan.timelines[token].end);
      plan.timelines.retire(token, parts_->fold_into(books));
      ModelEditor(parts_->model).drop_first_timed_fact();
      ++books.tallies().timed_facts;
    }
    for (const Due& silent : plan.has_silent_steps ? parts_->list(is_silent) : std::vector<Due>{}) {
      start(silent.number, books);
      again = finish(silent.number, books);
    }
  }
}

}  // namespace weft::placement
