#include "diagnosis.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "draft.hpp"
#include "timeline_world.hpp"

namespace weft::placement {
namespace {

using Verdict = htn::Restarts::Verdict;

/// Whether a repair for one resource moved another that also works for the request. A plug-in's bound
/// covers the work that it was asked for, and not what it costs the resources in the way.
bool displaces_own_resources(const PartialPlan& plan) {
  std::set<ObjectId> displaced;
  std::set<ObjectId> in_repairs;
  for (const Step& step : plan.steps) {
    const htn::Args resources = resources_of(plan.model(), step);
    if (step.is_repair()) {
      in_repairs.insert(resources.begin(), resources.begin() + (resources.empty() ? 0 : 1));
      continue;
    }
    for (const ObjectId resource : resources) {
      if (displaced.contains(resource)) {
        return true;
      }
      in_repairs.erase(resource);
    }
    displaced.merge(in_repairs);
    in_repairs.clear();
  }
  return false;
}

/// Keeps the earliest finish of all placements, and a bound that no other repairs could beat.
class EarliestFinish final : public Referee {
 public:
  EarliestFinish(const PartialPlan& plan, Time due, bool with_goal)
      : plan_(plan), due_(due), with_goal_(with_goal) {}

  Ruling on_progress(Time finish) override {
    return finish - *plan_.avoidable_delay >= best ? Ruling::backtrack : Ruling::go_on;
  }

  Ruling on_complete(Time finish) override {
    if (with_goal_ && !goal_holds(plan_)) {
      return Ruling::backtrack;
    }
    best = std::min(best, finish);
    bound = std::min(bound, displaces_own_resources(plan_) ? Time{} : finish - *plan_.avoidable_delay);
    return finish <= due_ ? Ruling::go_on : Ruling::backtrack;
  }

  Time best = Time::infinity();
  Time bound = Time::infinity();

 private:
  const PartialPlan& plan_;
  Time due_;
  bool with_goal_;
};

/// Whether another request may change a cell that a failed condition read. Repairs do not count, since
/// this request could make them itself.
bool others_may_help(const Engine& engine, RequestId request, const FailureLog& log) {
  const htn::Touches& touches = engine.hierarchy.touches();
  const auto may_help = [&](const Subtask& subtask) {
    std::vector<ObjectId> args;
    std::ranges::transform(subtask.args, std::back_inserter(args),
                           [](const Term& arg) { return arg.constant.object(); });
    return std::ranges::any_of(log.wanting(), [&](CellId cell) {
      const FluentId fluent = engine.cells.fluent(cell);
      return fluent.valid() &&
             std::ranges::any_of(touches.of(subtask.task, fluent), [&](const htn::Touch& touch) {
               return touches.may_hit(touch, args, engine.cells.args(cell));
             });
    });
  };
  const auto& requests = engine.model.problem().requests;
  for (const RequestId other : requests.ids()) {
    if (other != request && std::ranges::any_of(requests[other].network.subtasks, may_help)) {
      return true;
    }
  }
  return false;
}

/// A step is placed whole, so two actions that each need something from the middle of the other are
/// never found. That takes an effect at a start and a condition at an end.
bool may_interlock(const Model& model) {
  const auto& actions = model.domain().actions;
  const auto changes = [&](const Condition& condition) { return !htn::is_static(model, condition); };
  return std::ranges::any_of(actions, [](const Action& action) { return !action.start_effects.empty(); }) &&
         std::ranges::any_of(
             actions, [&](const Action& action) { return std::ranges::any_of(action.at_end, changes); });
}

}  // namespace

std::optional<Refusal> diagnose_alone(Engine& engine, RequestId request, const Settings& settings) {
  const Request& asked = engine.model.problem().requests[request];
  if (asked.due < asked.release) {
    return Refusal{
        request, true,
        fmt::format("it is due at {}, before its release at {}", asked.due.brief(), asked.release.brief())};
  }
  PartialPlan plan(engine);
  FailureLog log;
  plan.log = &log;
  const Pricing pricing(plan, request, Objective::earliest_finish);
  EarliestFinish referee(plan, asked.due, settings.with_goal && engine.model.problem().requests.size() == 1);
  htn::Restarts restarts(settings.budget, outlooks_of(plan));
  Verdict verdict = Verdict::again;
  while (verdict == Verdict::again) {
    TimelineWorld world(plan, pricing, referee, Time::infinity());
    htn::Search search(workspace_of(plan), world, request, restarts.bounds());
    const htn::Search::Status status = search.run();
    if (status == htn::Search::Status::solved) {
      return std::nullopt;
    }
    verdict = restarts.after(search, status);
  }

  const bool exhaustive = verdict == Verdict::impossible;
  const bool proved = exhaustive && !log.in_doubt() &&
                      (!referee.best.finite() || referee.bound > asked.due) && !may_interlock(engine.model) &&
                      !others_may_help(engine, request, log);
  if (referee.best.finite()) {
    return Refusal{request, proved,
                   fmt::format("it is due at {}, but the earliest finish {} {}", asked.due.brief(),
                               proved ? "is" : "found is", referee.best.brief())};
  }
  return Refusal{request, proved, htn::describe(verdict, settings.budget) + log.summary()};
}

}  // namespace weft::placement
