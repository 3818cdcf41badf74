#include "offline.hpp"

#include <algorithm>

#include "improvement.hpp"

namespace weft::scheduling {

Offline::Offline(const Setting& setting) : setting_(setting) {
  clear();
}

void Offline::clear() {
  outcome_ = {std::make_unique<Board>(setting_.model, setting_.plugins)};
  split_.reset();
  for (const RequestId request : setting_.model.problem().requests.ids()) {
    outcome_.refusals.push_back({request, false, "it has not been planned yet"});
  }
}

Progress Offline::improve(SearchOptions options) {
  if (split_) {
    options.objective = Objective::makespan;  // Which is the finish of the whole.
  }
  return improve_outcome(outcome_, split_ ? split_->model : setting_.model, setting_.plugins, options);
}

/// Returns whether that settles it, with a plan or a proof.
bool Offline::plan_in_parts(SearchOptions options) {
  outcome_ = place_all(split_->model, setting_.plugins, options);
  const auto proof = std::ranges::find_if(outcome_.refusals, &Refusal::proved);
  if (proof != outcome_.refusals.end()) {
    const Refusal refusal = split_->joined(*proof);
    clear();
    outcome_.refusals = {refusal};
    return true;
  }
  if (!outcome_.refusals.empty()) {
    options.effort = std::max(options.effort, 1.0);
    improve(options);
  }
  return outcome_.refusals.empty();
}

void Offline::plan_all(const SearchOptions& options) {
  if (split_) {
    clear();
  }
  split_ = htn::is_sequential(setting_.model) ? std::nullopt : Split::of(setting_.model);
  if (!split_ || !plan_in_parts(options)) {
    outcome_ = place_all(setting_.model, setting_.plugins, options);
    split_.reset();
  }
}

Plan Offline::plan() const {
  Plan plan = outcome_.board->plan();
  plan.unplanned = outcome_.refusals;
  return split_ ? split_->joined(std::move(plan)) : plan;
}

}  // namespace weft::scheduling
