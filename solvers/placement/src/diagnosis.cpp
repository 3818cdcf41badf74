#include "diagnosis.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "doubts.hpp"
#include "replay.hpp"
#include "timeline_world.hpp"

namespace weft::placement {
namespace {

using Verdict = htn::Restarts::Verdict;

constexpr std::size_t steps_for_a_figure = 20'000;
constexpr std::size_t most_parts = 200;

/// A search with nothing else planned, for a finish by some time. It keeps the earliest finish that it meets.
class LoneSearch final : private Referee {
 public:
  /// Placements that cannot finish by `cutoff` are dropped, and the first that finishes by `enough` ends it.
  LoneSearch(const PartialPlan& beside, RequestId request, const Settings& settings, Time cutoff, Time enough)
      : plan_(beside.engine, beside.clock.valid() ? std::optional{beside.now()} : std::nullopt),
        cutoff_(cutoff),
        enough_(enough),
        with_goal_(settings.with_goal && beside.model().problem().requests.size() == 1) {
    if (!copy_running(beside, plan_)) {
      log.doubt();
    }
    plan_.log = &log;
    const Pricing pricing(plan_, request, Objective::earliest_finish);
    htn::Restarts restarts(settings.budget, outlooks_of(plan_));
    while (verdict == Verdict::again && !solved) {
      TimelineWorld world(plan_, pricing, *this, Time::infinity());
      htn::Search search(workspace_of(plan_), world, request, restarts.bounds());
      const htn::Search::Status status = search.run();
      solved = status == htn::Search::Status::solved;
      verdict = solved ? verdict : restarts.after(search, status);
    }
    if (timelines_have_guessed(plan_)) {
      log.doubt();
    }
  }

  bool solved = false;
  Verdict verdict = Verdict::again;
  FailureLog log;
  Time best = Time::infinity();
  bool ran_late = false;  ///< Something was dropped for its time alone.

 private:
  Ruling on_progress(Time finish) override {
    const Time least = finish - *plan_.avoidable_delay;
    if (least <= cutoff_ && least < best) {
      return Ruling::go_on;
    }
    ran_late = true;
    if (displaces_own_resources(plan_)) {
      log.doubt();
    }
    return Ruling::backtrack;
  }

  Ruling on_complete(Time finish) override {
    if (with_goal_ && !goal_holds(plan_)) {
      return Ruling::backtrack;
    }
    best = std::min(best, finish);
    if (finish <= enough_) {
      return Ruling::go_on;
    }
    ran_late = true;
    if (finish - *plan_.avoidable_delay <= enough_) {
      log.doubt();
    }
    return Ruling::backtrack;
  }

  PartialPlan plan_;
  Time cutoff_;
  Time enough_;
  bool with_goal_;
};

std::string describe_search(Verdict verdict) {
  return verdict == Verdict::impossible ? "no decomposition works" : "no decomposition was found";
}

/// The cause for a request that ran late, with the earliest finish on offer if a short search finds one.
std::string describe_lateness(const PartialPlan& plan, RequestId request, Settings settings,
                              const LoneSearch& in_time, bool proved) {
  const Time due = plan.model().problem().requests[request].due;
  settings.budget.steps = steps_for_a_figure;
  const LoneSearch any_time(plan, request, settings, Time::infinity(), due);
  const bool exhaustive = any_time.verdict == Verdict::impossible;
  if (const Time best = std::min(in_time.best, any_time.best); best.finite() && best > due) {
    return fmt::format("it is due at {}, but the earliest finish {} {}", due.brief(),
                       proved && exhaustive ? "is" : "found is", best.brief());
  }
  return (exhaustive ? describe_search(any_time.verdict)
                     : fmt::format("{} by its due date, {}",
                                   proved ? "no decomposition can finish" : "none was found that finishes",
                                   due.brief())) +
         any_time.log.summary();
}

std::optional<Refusal> search_alone(const PartialPlan& plan, RequestId request, const Settings& settings) {
  const Time due = plan.model().problem().requests[request].due;
  const Engine& engine = plan.engine;
  const LoneSearch search(plan, request, settings, due, due);
  if (search.solved) {
    return std::nullopt;
  }
  const bool exhaustive = search.verdict == Verdict::impossible;
  const bool proved = exhaustive && !search.log.in_doubt() && !engine.may_interlock &&
                      !others_may_help(engine, request, search.log);
  return Refusal{request, proved,
                 search.ran_late && search.verdict != Verdict::stopped
                     ? describe_lateness(plan, request, settings, search, proved)
                     : describe_search(search.verdict) + search.log.summary()};
}

/// The subtasks of a task's only method, if its arguments fix theirs and they name nothing new. Else the
/// task.
std::vector<Subtask> parts_of(const Domain& domain, const Subtask& whole) {
  const std::vector<MethodId>& methods = domain.tasks[whole.task].methods;
  if (methods.size() != 1 || domain.methods[methods.front()].external) {
    return {whole};
  }
  const Method& method = domain.methods[methods.front()];
  std::vector<Subtask> parts(method.body.subtasks.begin(), method.body.subtasks.end());
  for (Subtask& part : parts) {
    for (Term& arg : part.args) {
      const auto given = std::ranges::find(method.task_args, arg);
      if (given == method.task_args.end()) {
        return {whole};
      }
      arg = whole.args[static_cast<std::size_t>(given - method.task_args.begin())];
    }
  }
  return parts;
}

/// A search through all orders of many tasks never ends, even if one of them is impossible on its own. So
/// each ground task of the network is tried as a request of its own.
std::optional<std::string> refute_a_part(const Engine& engine, RequestId request, Settings settings) {
  const Request& whole = engine.model.problem().requests[request];
  std::vector<Subtask> parts(whole.network.subtasks.begin(), whole.network.subtasks.end());
  if (whole.network.scope.parameter_count > 0) {
    return std::nullopt;
  }
  if (parts.size() == 1) {
    parts = parts_of(engine.model.domain(), parts.front());
  }
  if (parts.size() < 2 || parts.size() > most_parts) {
    return std::nullopt;
  }
  Problem problem = engine.model.problem();
  problem.requests[request].network = {};
  const std::size_t first_part = problem.requests.size();
  for (const Subtask& subtask : parts) {
    problem.requests.add({.network = {.subtasks = {subtask}}, .release = whole.release, .due = whole.due});
  }
  const Model model(engine.model.domain(), std::move(problem));
  Engine in_parts(model, engine.plugins());
  settings.with_goal = false;
  settings.budget.steps = steps_for_a_figure;
  for (std::size_t part = first_part; part < model.problem().requests.size(); ++part) {
    if (const auto found = search_alone(PartialPlan(in_parts), RequestId{part}, settings);
        found && found->proved) {
      return describe(model, parts[part - first_part]) + " fails on its own: " + found->cause;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Refusal> diagnose_alone(const PartialPlan& plan, RequestId request, const Settings& settings) {
  Engine& engine = plan.engine;
  const Request& asked = engine.model.problem().requests[request];
  if (asked.due < asked.release) {
    return Refusal{
        request, true,
        fmt::format("it is due at {}, before its release at {}", asked.due.brief(), asked.release.brief())};
  }
  std::optional<Refusal> diagnosis = search_alone(plan, request, settings);
  // The other proofs start from the model's facts, which lack what the running actions will bring about.
  if (!diagnosis || diagnosis->proved || settings.budget.stop.reached() ||
      std::ranges::count(plan.steps, Phase::running, &Step::phase) > 0) {
    return diagnosis;
  }
  const Conditions no_goal;
  std::optional<std::string> cause =
      engine.reachability().refute(asked, settings.with_goal ? engine.model.problem().goal : no_goal);
  // The bound names an action that cannot apply, and the search knows what it lacks.
  if (const std::size_t details = diagnosis->cause.find("; ");
      cause && details != std::string::npos && cause->find("; ") == std::string::npos) {
    *cause += diagnosis->cause.substr(details);
  }
  cause = cause ? cause : refute_a_part(engine, request, settings);
  return cause ? Refusal{request, true, *cause} : diagnosis;
}

}  // namespace weft::placement
