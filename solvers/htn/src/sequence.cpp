#include <algorithm>
#include <array>
#include <ranges>

#include <fmt/core.h>

#include <weft/htn/reachability.hpp>
#include <weft/htn/sequence.hpp>

#include "lane.hpp"

namespace weft::htn {
namespace {

using Verdict = Restarts::Verdict;

constexpr std::size_t steps_per_turn = 20'000;
constexpr std::size_t turns_before_doubting = 8;

}  // namespace

bool is_sequential(const Model& model) {
  const Domain& domain = model.domain();
  const auto lasts = [](const Action& action) { return !action.duration.empty(); };
  const auto is_external = [](const Fluent& fluent) { return fluent.kind == Fluent::Kind::external; };
  const auto needs_times = [](const Method& method) { return method.external || !method.body.syncs.empty(); };
  const auto has_syncs = [](const Request& request) { return !request.network.syncs.empty(); };
  return !model.declares_resources() && model.problem().timed_facts.empty() &&
         std::ranges::none_of(domain.actions, lasts) && std::ranges::none_of(domain.fluents, is_external) &&
         std::ranges::none_of(domain.methods, needs_times) &&
         std::ranges::none_of(model.problem().requests, has_syncs);
}

Sequence::Sequence(const Model& model) : model_(model), hierarchy_(model), cells_(model) {}

std::optional<Refusal> Sequence::place(RequestId request, const Budget& budget, bool with_goal) {
  const Request& asked = model_.problem().requests[request];
  const Time time = std::max(asked.release, now_);
  if (time > asked.due) {
    return Refusal{
        request, asked.release > asked.due,
        fmt::format("it is due at {}, but cannot start before {}", asked.due.brief(), time.brief())};
  }
  FailureLog log;
  const Conditions no_goal;
  const PlainWorld::Setup setup{hierarchy_, cells_, log, values_,
                                with_goal ? model_.problem().goal : no_goal};
  const auto with_quarters = [&](std::size_t quarters) {
    Budget share = budget;
    share.memory_bytes = budget.memory_bytes / 4 * quarters;
    return share;
  };
  std::array lanes{Lane(setup, request, with_quarters(3), Restarts::Policy::steady),
                   Lane(setup, request, with_quarters(1), Restarts::Policy::roaming)};
  const auto any_lane = [&](Verdict verdict) {
    return std::ranges::count(lanes, verdict, &Lane::verdict) > 0;
  };
  const auto refutation = [&] { return Reachability(model_).refute(asked, setup.goal); };
  for (std::size_t turn = 1; any_lane(Verdict::again) && !any_lane(Verdict::impossible); ++turn) {
    if (const std::optional<std::string> cause =
            turn == turns_before_doubting ? refutation() : std::nullopt) {
      return Refusal{request, true, *cause};
    }
    for (Lane& lane : lanes) {
      if (lane.advance(steps_per_turn)) {
        lane.export_to(plan_, time);
        values_ = lane.values();
        now_ = time;
        return std::nullopt;
      }
    }
  }
  const Verdict verdict = any_lane(Verdict::impossible) ? Verdict::impossible : lanes.back().verdict();
  // Among other requests, another order or an interleaving might have served it.
  const bool proved = verdict == Verdict::impossible && model_.problem().requests.size() == 1;
  if (const std::optional<std::string> cause =
          !proved && verdict == Verdict::impossible ? refutation() : std::nullopt) {
    return Refusal{request, true, *cause};
  }
  return Refusal{request, proved, describe(verdict, budget) + log.summary()};
}

void Sequence::undo_to(Mark mark) {
  values_ = std::move(mark.values);
  now_ = mark.now;
  plan_.actions.resize(mark.actions);
  plan_.tasks.resize(mark.tasks);
  plan_.requests.resize(mark.requests);
}

Plan Sequence::plan() const {
  Plan plan = plan_;
  std::ranges::sort(plan.requests, {}, &PlannedRequest::request);
  for (const StepId step : plan.actions.ids()) {
    const Request& request = model_.problem().requests[plan.actions[step].request];
    plan.constraints.push_back({{step}, {step, Endpoint::end}, {}, {}});
    if (request.release > Time{} || request.due.finite()) {
      plan.constraints.push_back({{}, {step}, request.release, request.due});
    }
    if (step.index() > 0) {
      const StepId previous{step.index() - 1};
      plan.actions[step].after = {previous};
      plan.constraints.push_back({{previous, Endpoint::end}, {step}, {}});
    }
  }
  Time latest = Time::infinity();
  for (PlannedAction& action : std::views::reverse(plan.actions)) {
    action.latest_start = latest = std::min(latest, model_.problem().requests[action.request].due);
  }
  return plan;
}

}  // namespace weft::htn
