// A frame's model, and what can be read from its plan.

#include <algorithm>

#include "draft.hpp"
#include "export.hpp"
#include "frame_parts.hpp"

namespace weft::placement {
namespace {

Request request_for(const Job& job) {
  Request request = job.request;
  request.due = job.late ? Time::infinity() : request.due;
  return request;
}

std::vector<Fact> present_facts(const Problem& original, const Ledger& ledger) {
  std::vector<Fact> facts;
  facts.reserve(original.facts.size() + ledger.state.size());
  std::set<const Value*> listed;
  for (const Fact& fact : original.facts) {
    facts.push_back(fact);
    if (const auto changed = ledger.state.find({fact.fluent, fact.args}); changed != ledger.state.end()) {
      facts.back().value = changed->second;
      listed.insert(&changed->second);
    }
  }
  for (const auto& [cell, value] : ledger.state) {
    if (!listed.contains(&value)) {
      facts.push_back({cell.fluent, cell.args, value});
    }
  }
  return facts;
}

/// The goal is left out: it binds the problem's own requests, and not those that come later.
Problem present_problem(const Problem& original, const Ledger& ledger) {
  Problem problem{.name = original.name,
                  .objects = original.objects,
                  .facts = present_facts(original, ledger),
                  .timed_facts = timed_facts_to_come(original, ledger.tallies),
                  .graphs = original.graphs,
                  .out_of_service = {ledger.tallies.down.begin(), ledger.tallies.down.end()}};
  problem.objects.insert(problem.objects.end(), ledger.objects.begin(), ledger.objects.end());
  for (const auto& [number, job] : ledger.jobs) {
    problem.requests.add(request_for(*job));
    for (const Commitment& one : job->commitments) {
      problem.out_of_service.insert(problem.out_of_service.end(), one.blocked.begin(), one.blocked.end());
    }
  }
  return problem;
}

bool has_quantifiers(const Domain& domain) {
  const auto quantifies = [](const Scope& scope) { return scope.variables.size() > scope.parameter_count; };
  return std::ranges::any_of(domain.actions, quantifies, &Action::scope) ||
         std::ranges::any_of(domain.methods,
                             [&](const Method& method) { return quantifies(method.body.scope); });
}

void extend(Forecast& forecast, const PartialPlan& plan, const Step& step) {
  if (step.phase != Phase::done && step.action.valid() && (step.was_work || !step.is_repair())) {
    forecast.span = {std::min(forecast.span.start, plan.earliest(step.start)),
                     std::max(forecast.span.finish, plan.earliest(step.end))};
    const htn::Args resources = resources_of(plan.model(), step);
    forecast.resources.insert(resources.begin(), resources.end());
    forecast.is_offered = forecast.is_offered || step.offered;
  }
}

}  // namespace

std::vector<TimedFact> timed_facts_to_come(const Problem& original, const Tallies& tallies) {
  std::vector<TimedFact> facts = original.timed_facts;
  std::ranges::stable_sort(facts, {}, &TimedFact::time);
  facts.erase(facts.begin(),
              facts.begin() + static_cast<std::ptrdiff_t>(std::min(tallies.timed_facts, facts.size())));
  return facts;
}

Frame::Parts::Parts(const Model& original, const plugin::Plugins& plugins, const Ledger& ledger)
    : model(original.domain(), present_problem(original.problem(), ledger)),
      engine(model, plugins),
      plan(engine, ledger.tallies.now) {
  engine.with_goal = &original.problem();
  engine.engagements = Engagements([this](RequestId request) { return plan.root_of(request).valid(); });
  for (const auto& [number, job] : ledger.jobs) {
    const RequestId request = requests[number] = jobs.add(number);
    if (job->has_begun()) {
      engine.begun.insert(request);
    }
    if (std::ranges::any_of(job->commitments, [](const Commitment& one) {
          return !one.action.valid() && one.phase == Phase::done;
        })) {
      has_passed_checks.insert(request);
    }
    if (job->has_ended()) {
      ModelEditor(model).close(request);
    }
  }
  const std::vector<Fact>& facts = model.problem().facts;
  for (std::size_t index = 0; index < facts.size(); ++index) {
    const CellId cell = engine.cells.find(facts[index].fluent, facts[index].args);
    fact_indexes.resize(std::max(fact_indexes.size(), cell.index() + 1));
    fact_indexes[cell] = index;
  }
}

void Frame::Parts::set(const Fact& fact) {
  const CellId cell = engine.cells.intern(fact.fluent, fact.args);
  fact_indexes.resize(std::max(fact_indexes.size(), cell.index() + 1));
  const std::size_t index = fact_indexes[cell].value_or(model.problem().facts.size());
  fact_indexes[cell] = index;
  ModelEditor(model).set_fact(index, fact);
  engine.cells.set_initial(cell, fact.value);
  engine.forget_state();
}

StepIndex Frame::Parts::find(ActionNumber action) const {
  const auto found = std::ranges::find(plan.steps, action, &Step::number);
  return found == plan.steps.end() ? StepIndex{}
                                   : StepIndex{static_cast<std::size_t>(found - plan.steps.begin())};
}

Frame::Frame(const Model& original, const plugin::Plugins& plugins, const Ledger& ledger)
    : parts_(std::make_unique<Parts>(original, plugins, ledger)) {}

Frame::~Frame() = default;

void Frame::engage(JobNumber job, const std::set<ObjectId>& resources) {
  for (const ObjectId resource : resources) {
    parts_->engine.engagements.add(request_of(job), resource);
  }
}

Value Frame::value_of(const Fact& fact) const {
  return parts_->engine.cells.initial(fact.fluent, fact.args);
}

const Model& Frame::model() const {
  return parts_->model;
}

RequestId Frame::request_of(JobNumber job) const {
  return parts_->requests.at(job);
}

bool Frame::can_add(const Request& request, std::span<const Object> objects, std::span<const Fact> facts) {
  Model& model = parts_->model;
  const ModelExtent before = ModelExtent::of(model);
  const auto is_new = [&](ObjectId object) { return object.index() >= before.objects; };
  // Once a request names an item, no repair may move it.
  std::vector<ObjectId> named;
  for (const Subtask& subtask : request.network.subtasks) {
    for (const Term& arg : subtask.args) {
      if (const ObjectId object = arg.constant.object();
          !is_new(object) && !parts_->engine.is_named(object)) {
        named.push_back(object);
      }
    }
  }
  const auto may_move_named = [&](const Step& step) {
    return step.is_repair() && step.phase == Phase::planned &&
           std::ranges::find_first_of(step.args, named) != step.args.end();
  };
  if ((!named.empty() && std::ranges::any_of(parts_->plan.steps, may_move_named)) ||
      !std::ranges::all_of(facts, [&](const Fact& fact) { return std::ranges::any_of(fact.args, is_new); })) {
    return false;
  }
  if (objects.empty()) {
    return true;
  }
  std::vector<ObjectId> added;
  for (const Object& object : objects) {
    added.push_back(ModelEditor(model).add_object(object));
  }
  const bool ignored = std::ranges::all_of(parts_->engine.planners,
                                           [&](const auto& planner) { return planner->can_ignore(added); });
  ModelEditor(model).truncate(before);
  return ignored && !has_quantifiers(model.domain());
}

void Frame::add(const Job& job, std::span<const Object> objects, std::span<const Fact> facts) {
  parts_->requests[job.number] = parts_->model.add_request(job.request);
  parts_->jobs.add(job.number);
  parts_->patience_before = parts_->plan.patience;
  for (const Object& object : objects) {
    ModelEditor(parts_->model).add_object(object);
  }
  for (const Fact& fact : facts) {
    parts_->set(fact);
  }
}

void Frame::truncate(ModelExtent extent) {
  htn::Cells& cells = parts_->engine.cells;
  for (const Fact& fact : std::span{model().problem().facts}.subspan(extent.facts)) {
    const CellId cell = cells.find(fact.fluent, fact.args);
    cells.set_initial(cell, cells.default_value(fact.fluent));
    parts_->fact_indexes[cell].reset();
  }
  for (; parts_->jobs.size() > extent.requests; parts_->jobs.pop_back()) {
    parts_->requests.erase(parts_->jobs.back());
  }
  parts_->plan.patience = parts_->patience_before;
  ModelEditor(parts_->model).truncate(extent);
  parts_->engine.forget_requests();
}

void Frame::set_due(JobNumber job, Time due) {
  ModelEditor(parts_->model).set_due(request_of(job), due);
}

void Frame::close(JobNumber job) {
  ModelEditor(parts_->model).close(request_of(job));
  parts_->engine.engagements.remove(request_of(job));
  parts_->plan.drop_root(parts_->plan.root_of(request_of(job)));
}

bool Frame::is_placed(JobNumber job) const {
  return parts_->plan.root_of(request_of(job)).valid();
}

Time Frame::finish_of(JobNumber job) const {
  const PartialPlan& plan = parts_->plan;
  return plan.earliest(plan.times.end(plan.root_of(request_of(job))));
}

Forecast Frame::forecast(JobNumber job) const {
  const RequestId request = request_of(job);
  Forecast forecast;
  for (const Step& step : parts_->plan.steps_from(request)) {
    if (step.request == request) {
      extend(forecast, parts_->plan, step);
    }
  }
  return forecast;
}

std::map<JobNumber, Forecast> Frame::forecasts() const {
  std::map<JobNumber, Forecast> all;
  for (const Step& step : parts_->plan.steps) {
    if (step.phase != Phase::done && (step.was_work || !step.is_repair())) {
      extend(all[parts_->jobs[step.request]], parts_->plan, step);
    }
  }
  return all;
}

Time Frame::earliest_start(ActionNumber action) const {
  return parts_->plan.earliest(parts_->plan.steps[parts_->find(action)].start);
}

Time Frame::makespan() const {
  return parts_->plan.times.makespan();
}

Time Frame::total_finish() const {
  return parts_->plan.total_finish();
}

Problem Frame::sequel() const {
  const htn::Cells& cells = parts_->engine.cells;
  Problem problem = model().problem();
  for (const CellId cell : cells.ids()) {
    const std::optional<Value> last =
        parts_->plan.timelines.value_at(cell, {.facts = timelines::Moment::first()});
    if (!last || !cells.fluent(cell).valid()) {
      continue;
    }
    const bool is_listed = cell.index() < parts_->fact_indexes.size() && parts_->fact_indexes[cell];
    Fact& fact = is_listed ? problem.facts[*parts_->fact_indexes[cell]] : problem.facts.emplace_back();
    fact = {cells.fluent(cell), {cells.args(cell).begin(), cells.args(cell).end()}, *last};
  }
  return problem;
}

Plan Frame::plan() const {
  Plan plan = export_plan(parts_->plan);
  for (PlannedRequest& planned : plan.requests) {
    planned.begun =
        parts_->engine.begun.contains(planned.request) || parts_->has_passed_checks.contains(planned.request);
  }
  return plan;
}

std::size_t Frame::size() const {
  return parts_->plan.steps.size();
}

std::size_t Frame::finished_steps() const {
  return parts_->finished_steps;
}

std::size_t Frame::network_size() const {
  return parts_->plan.network.point_count();
}

std::size_t Frame::work() const {
  return parts_->plan.insertions;
}

}  // namespace weft::placement
