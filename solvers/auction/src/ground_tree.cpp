#include <algorithm>

#include <fmt/format.h>

#include <weft/auction/hddl_team.hpp>
#include <weft/validate/validate.hpp>

#include "awarded_model.hpp"

namespace weft::auction {
namespace {

TypeId checked_type(const Model& model, std::string_view name) {
  const TypeId type = find_type(model, name);
  if (!type.valid()) {
    std::vector<std::string> names;
    for (const TypeId other : model.domain().types.ids()) {
      if (other > Domain::resource_type && !model.objects_of(other).empty()) {
        names.push_back(model.domain().types[other].name);
      }
    }
    throw InputError(
        fmt::format("the domain has no type '{}'; those with objects are: {}", name, fmt::join(names, ", ")));
  }
  if (model.objects_of(type).empty()) {
    throw InputError(fmt::format("the problem has no object of the type '{}'", name));
  }
  return type;
}

}  // namespace

struct GroundTree::Parts {
  /// One for each request that has an unassigned task, with a proof if any of them has one.
  std::vector<Refusal> refusals(const Outcome& outcome, const Survey& survey) const {
    std::vector<Refusal> all;
    for (const RequestId request : grounding.requests.ids()) {
      Refusal refusal{request};
      for (const Unassigned& task : outcome.unassigned) {
        if (survey.is_below(task.label, grounding.requests[request])) {
          refusal.proved = refusal.proved || task.proved;
          refusal.cause += fmt::format("{}nobody takes {}. {}", refusal.cause.empty() ? "" : "; ",
                                       describe(survey[task.label].task), task.cause);
        }
      }
      if (!refusal.cause.empty()) {
        all.push_back(std::move(refusal));
      }
    }
    return all;
  }

  Plan plan(const Survey& survey, const AwardedModel::Terms& terms, const plugin::Plugins& plugins,
            const SearchOptions& options) const {
    const AwardedModel awarded(model, agent_type, grounding, survey, terms);
    Scheduler scheduler(awarded.model(), plugins);
    scheduler.plan_all(options);
    scheduler.improve(options);
    return awarded.restored(scheduler.plan());
  }

  const Model& model;
  TypeId agent_type;
  Grounding grounding;
};

GroundTree::GroundTree(const Model& model, std::string_view agent_type, std::size_t depth) {
  const TypeId type = checked_type(model, agent_type);
  parts_ = std::make_unique<Parts>(model, type, ground(model, type, depth));
}

GroundTree::~GroundTree() = default;

const Mission& GroundTree::mission() const {
  return parts_->grounding.mission;
}

std::vector<std::string> GroundTree::agents() const {
  std::vector<std::string> names;
  for (const ObjectId agent : parts_->model.objects_of(parts_->agent_type)) {
    names.push_back(parts_->model.name(agent));
  }
  return names;
}

const std::string& GroundTree::first_cut() const {
  return parts_->grounding.first_cut;
}

MergedPlan GroundTree::merge(const Outcome& outcome, const plugin::Plugins& plugins,
                             const SearchOptions& options) const {
  const Survey survey(outcome.board);
  const std::vector<Refusal> refusals = parts_->refusals(outcome, survey);
  AwardedModel::Terms terms;
  std::ranges::transform(refusals, std::inserter(terms.left_out, terms.left_out.end()), &Refusal::request);
  MergedPlan merged{parts_->plan(survey, terms, plugins, options)};

  // Each robot has priced its work alone. Where the awards clash, ever less of them is kept.
  const auto relax = [&] {
    if (merged.plan.unplanned.empty() || options.stop.reached()) {
      return;
    }
    if (Plan plan = parts_->plan(survey, terms, plugins, options);
        plan.unplanned.size() < merged.plan.unplanned.size()) {
      merged = {std::move(plan), {terms.unbound.begin(), terms.unbound.end()}};
    }
  };
  terms.keeps_agendas = false;
  if (!outcome.board.mission.facts.empty()) {
    relax();
  }
  std::ranges::transform(merged.plan.unplanned, std::inserter(terms.unbound, terms.unbound.end()),
                         &Refusal::request);
  relax();
  const std::size_t unbound = terms.unbound.size();
  for (const RequestId request : parts_->grounding.requests.ids()) {
    if (!terms.left_out.contains(request)) {
      terms.unbound.insert(request);
    }
  }
  if (terms.unbound.size() > unbound) {
    relax();
  }

  Plan& plan = merged.plan;
  for (Refusal& refusal : plan.unplanned) {
    refusal.proved = false;  // It may hold only for the robots that have won.
  }
  std::erase_if(plan.requests,
                [&](const PlannedRequest& planned) { return terms.left_out.contains(planned.request); });
  plan.unplanned.insert(plan.unplanned.end(), refusals.begin(), refusals.end());
  if (const std::optional<Violation> violation = validate(parts_->model, plugins, plan)) {
    throw Fault("the merged plan is invalid: " + violation->message);
  }
  return merged;
}

}  // namespace weft::auction
