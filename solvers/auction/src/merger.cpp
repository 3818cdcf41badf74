#include "merger.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/validate/validate.hpp>

namespace weft::auction {

Merger::Merger(const Model& model, TypeId agent_type, const Grounding& grounding, const Outcome& outcome,
               const plugin::Plugins& plugins, const SearchOptions& options)
    : model_(model),
      agent_type_(agent_type),
      grounding_(grounding),
      survey_(outcome.board),
      plugins_(plugins),
      options_(options) {
  const std::set<Label> requests(grounding.requests.begin(), grounding.requests.end());
  for_each_node(grounding.mission.root, [&](const Node& node) {
    // A bidder may replace what is below a request, but no label ever passes to another task.
    if (survey_.has(node.label) ? survey_[node.label].task != node.task : requests.contains(node.label)) {
      throw InputError("the outcome is not one of this tree's mission as it stands");
    }
  });
  note_the_unsold(outcome);
}

void Merger::note_the_unsold(const Outcome& outcome) {
  constexpr std::size_t most_named = 3;
  for (const RequestId request : grounding_.requests.ids()) {
    std::size_t count = 0;
    for (const Unassigned& task : outcome.unassigned) {
      if (!survey_.is_below(task.label, grounding_.requests[request])) {
        continue;
      }
      Refusal& refusal = unsold_.try_emplace(request, Refusal{request}).first->second;
      refusal.proved = refusal.proved || task.proved;
      if (++count <= most_named || task.proved) {
        refusal.cause += fmt::format("{}nobody takes {}. {}", count == 1 ? "" : "; ",
                                     describe(survey_[task.label].task), task.cause);
      }
      terms_.left_out.insert(request);
    }
  }
}

Plan Merger::plan_by_the_terms() const {
  const AwardedModel awarded(model_, agent_type_, grounding_, survey_, terms_);
  Scheduler scheduler(awarded.model(), plugins_);
  scheduler.plan_all(options_);
  scheduler.improve(options_);
  Plan plan = awarded.restored(scheduler.plan());
  std::erase_if(plan.requests,
                [&](const PlannedRequest& planned) { return terms_.left_out.contains(planned.request); });
  std::erase_if(plan.unplanned,
                [&](const Refusal& refusal) { return terms_.left_out.contains(refusal.request); });
  for (const RequestId request : terms_.left_out) {
    plan.unplanned.push_back({request});
  }
  return plan;
}

std::vector<std::int64_t> Merger::priorities_missed(const Plan& plan) const {
  std::vector<std::int64_t> priorities;
  for (const Refusal& refusal : plan.unplanned) {
    priorities.push_back(model_.problem().requests[refusal.request].priority);
  }
  std::ranges::sort(priorities, std::greater{});
  return priorities;
}

void Merger::try_the_terms() {
  if (best_.plan.unplanned.empty() || options_.stop.reached()) {
    return;
  }
  Plan plan = plan_by_the_terms();
  last_refusals_ = plan.unplanned;
  if (priorities_missed(plan) < priorities_missed(best_.plan)) {
    best_ = {std::move(plan), {terms_.unbound.begin(), terms_.unbound.end()}};
    for (const Refusal& refusal : best_.plan.unplanned) {
      std::erase(best_.reassigned, refusal.request);
    }
  }
}

void Merger::reassign() {
  terms_.left_out.clear();
  std::ranges::transform(best_.plan.unplanned, std::inserter(terms_.unbound, terms_.unbound.end()),
                         &Refusal::request);
  try_the_terms();
  const auto is_proved = [this](const Refusal& refusal) {
    return refusal.proved && unsold_.contains(refusal.request);
  };
  if (terms_.unbound.size() < grounding_.requests.size() && !std::ranges::all_of(last_refusals_, is_proved)) {
    for (const RequestId request : grounding_.requests.ids()) {
      terms_.unbound.insert(request);
    }
    try_the_terms();
  }
}

MergedPlan Merger::run(Fallback fallback) && {
  best_.plan = plan_by_the_terms();
  terms_.keeps_agendas = false;
  if (!survey_.board().mission.facts.empty()) {
    try_the_terms();
  }
  if (fallback == Fallback::reassign) {
    last_refusals_.clear();
    reassign();
  }
  for (Refusal& refusal : best_.plan.unplanned) {
    const auto unsold = unsold_.find(refusal.request);
    // The scheduler's proof may hold only for the robots that have won, unless it was free to choose.
    const auto last = std::ranges::find(last_refusals_, refusal.request, &Refusal::request);
    const bool is_proved =
        last != last_refusals_.end() && last->proved && terms_.unbound.contains(refusal.request);
    refusal = unsold != unsold_.end() ? unsold->second : Refusal{refusal.request, false, refusal.cause};
    refusal.proved = fallback == Fallback::reassign ? is_proved : refusal.proved;
  }
  if (const std::optional<Violation> violation = validate(model_, plugins_, best_.plan)) {
    throw Fault("the merged plan is invalid: " + violation->message);
  }
  return std::move(best_);
}

}  // namespace weft::auction
