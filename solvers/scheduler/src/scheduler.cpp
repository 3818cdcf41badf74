#include <algorithm>

#include <weft/scheduler/scheduler.hpp>
#include <weft/validate/validate.hpp>

#include "batch.hpp"
#include "improvement.hpp"
#include "split.hpp"

namespace weft {

struct Scheduler::State {
  State(Model subject, plugin::Plugins helpers) : model(std::move(subject)), plugins(std::move(helpers)) {
    clear();
  }

  void clear() {
    outcome = {std::make_unique<scheduling::Board>(model, plugins)};
    split.reset();
    for (const RequestId request : model.problem().requests.ids()) {
      outcome.refusals.push_back({request, false, "it has not been planned yet"});
    }
  }

  Progress improve(SearchOptions options) {
    if (split && model.problem().requests.size() == 1) {
      options.objective = Objective::makespan;  // Which is the finish of the whole.
    }
    return scheduling::improve_outcome(outcome, split ? split->model : model, plugins, options);
  }

  /// Returns whether that settles it, with a plan or a proof.
  bool plan_in_parts(SearchOptions options) {
    outcome = scheduling::place_all(split->model, plugins, options);
    const auto proof = std::ranges::find_if(outcome.refusals, &Refusal::proved);
    if (proof != outcome.refusals.end()) {
      const Refusal refusal = split->joined(*proof);
      clear();
      outcome.refusals = {refusal};
      return true;
    }
    if (!outcome.refusals.empty()) {
      options.effort = std::max(options.effort, 1.0);
      improve(options);
    }
    return outcome.refusals.empty();
  }

  Model model;
  plugin::Plugins plugins;
  std::optional<scheduling::Split> split;  ///< If there is one, the outcome is in its terms.
  scheduling::Outcome outcome;
};

Scheduler::Scheduler(Model model, plugin::Plugins plugins)
    : state_(std::make_unique<State>(std::move(model), std::move(plugins))) {}

Scheduler::Scheduler(Scheduler&& other) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&& other) noexcept = default;
Scheduler::~Scheduler() = default;

const Model& Scheduler::model() const {
  return state_->model;
}

void Scheduler::plan_all(const SearchOptions& options) {
  State& state = *state_;
  if (state.split) {
    state.clear();
  }
  state.split = htn::is_sequential(state.model) ? std::nullopt : scheduling::Split::of(state.model);
  if (!state.split || !state.plan_in_parts(options)) {
    state.outcome = scheduling::place_all(state.model, state.plugins, options);
    state.split.reset();
  }
}

Progress Scheduler::improve(const SearchOptions& options) {
  return state_->improve(options);
}

std::optional<Refusal> Scheduler::submit(Request request, const SearchOptions& options) {
  State& state = *state_;
  RequestId id = state.model.add_request(request);
  id = state.split ? state.split->model.add_request(std::move(request)) : id;
  placement::Settings settings = scheduling::settings_for(options);
  settings.with_goal = state.outcome.refusals.empty();
  const std::optional<Refusal> refusal = state.outcome.board->place(id, settings);
  if (!refusal) {
    state.outcome.placed.push_back(id);
    return std::nullopt;
  }
  state.outcome.refusals.push_back(*refusal);
  return state.split ? state.split->joined(*refusal) : *refusal;
}

Plan Scheduler::plan() const {
  Plan plan = state_->outcome.board->plan();
  plan.unplanned = state_->outcome.refusals;
  if (state_->split) {
    plan = state_->split->joined(std::move(plan));
  }
  if (const std::optional<Violation> violation = validate(state_->model, state_->plugins, plan)) {
    throw Fault("the plan that was made is invalid: " + violation->message);
  }
  return plan;
}

}  // namespace weft
