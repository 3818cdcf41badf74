#include <weft/scheduler/scheduler.hpp>
#include <weft/validate/validate.hpp>

#include "batch.hpp"
#include "improvement.hpp"

namespace weft {

struct Scheduler::State {
  State(Model subject, plugin::Plugins helpers)
      : model(std::move(subject)),
        plugins(std::move(helpers)),
        outcome{std::make_unique<scheduling::Board>(model, plugins)} {
    for (const RequestId request : model.problem().requests.ids()) {
      outcome.refusals.push_back({request, false, "it has not been planned yet"});
    }
  }

  Model model;
  plugin::Plugins plugins;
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
  state_->outcome = scheduling::place_all(state_->model, state_->plugins, options);
}

Progress Scheduler::improve(const SearchOptions& options) {
  return scheduling::improve_outcome(state_->outcome, state_->model, state_->plugins, options);
}

std::optional<Refusal> Scheduler::submit(Request request, const SearchOptions& options) {
  const RequestId id = state_->model.add_request(std::move(request));
  placement::Settings settings = scheduling::settings_for(options);
  settings.with_goal = state_->outcome.refusals.empty();
  std::optional<Refusal> refusal = state_->outcome.board->place(id, settings);
  if (refusal) {
    state_->outcome.refusals.push_back(*refusal);
  } else {
    state_->outcome.placed.push_back(id);
  }
  return refusal;
}

Plan Scheduler::plan() const {
  Plan plan = state_->outcome.board->plan();
  plan.unplanned = state_->outcome.refusals;
  if (const std::optional<Violation> violation = validate(state_->model, state_->plugins, plan)) {
    throw Fault("the plan that was made is invalid: " + violation->message);
  }
  return plan;
}

}  // namespace weft
