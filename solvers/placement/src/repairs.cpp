#include "repairs.hpp"

#include <algorithm>

#include "doubts.hpp"
#include "insertion.hpp"

namespace weft::placement {

namespace {

std::optional<std::vector<plugin::Call>> expand(PartialPlan& plan, MethodId method, const Binding& binding,
                                                const PluginContext& context, const Step& step,
                                                const Cutoff& cutoff) {
  plugin::Answer answer = plan.engine.planner_of(method).expand(method, binding, context);
  if (auto* expansion = std::get_if<plugin::Expansion>(&answer)) {
    if (cutoff && cutoff(expansion->earliest_end)) {
      return std::nullopt;
    }
    plan.avoidable_delay.edit() =
        std::min(*plan.avoidable_delay + expansion->avoidable_delay, Time::infinity());
    return std::move(expansion->calls);
  }
  if (plan.log != nullptr) {
    const plugin::Obstacle& obstacle = std::get<plugin::Obstacle>(answer);
    log_failure(plan, step, "is out of reach, as " + obstacle.cause);
    if (!obstacle.proved) {
      plan.log->doubt();
    }
  }
  return std::nullopt;
}

}  // namespace

bool carry_out(PartialPlan& plan, MethodId method, const Binding& binding, PluginContext context,
               const Step& step, Slot slot, const Cutoff& cutoff) {
  const bool as_repairs = context.repaired() != nullptr;
  const Trail::Mark mark = plan.trail.mark();
  const std::optional<std::vector<plugin::Call>> calls = expand(plan, method, binding, context, step, cutoff);
  if (!calls) {
    return false;
  }
  // A gap that the earliest times show can close once the calls have their constraints.
  const bool uses_gaps = std::ranges::any_of(
      *calls, [](const plugin::Call& call) { return call.start && call.start->finite(); });
  if ((as_repairs || !calls->empty()) && insert_calls(plan, *calls, step, slot, as_repairs) &&
      (!uses_gaps || !context.may_use_gaps() || later_tokens_hold(plan))) {
    return true;
  }
  if (uses_gaps && context.may_use_gaps()) {
    plan.trail.undo_to(mark);
    context.forbid_gaps();
    return carry_out(plan, method, binding, context, step, slot);
  }
  if (plan.log != nullptr) {
    log_failure(plan, step, "cannot use what " + plan.model().domain().methods[method].name + " offers");
    plan.log->doubt();
  }
  return false;
}

bool Repairs::next() {
  inside_.reset();
  if (std::exchange(started_, true)) {
    if (path_.empty()) {
      return false;
    }
    ++path_.back().index;
  }
  return descend(0);
}

bool Repairs::has_more() const {
  return std::ranges::any_of(path_, [](const Level& level) { return level.index + 1 < level.count; });
}

std::vector<Repairs::Candidate> Repairs::candidates(const Draft& draft, const PluginContext& context) const {
  std::vector<Candidate> found;
  for (const Unmet& unmet : draft.unmet()) {
    if (plan_.log != nullptr) {
      std::ranges::for_each(cells_read_by(plan_, unmet, slot_), [&](CellId cell) {
        plan_.log->note_wanting(cell);
        if (slots_may_miss(plan_, step_, cell)) {
          plan_.log->doubt();
        }
      });
    }
    if (!plan_.engine.may_repair || unmet.stage == Stage::after_end) {
      continue;
    }
    // Values that are missing in bindings which nobody wanted would only mislead.
    FailureLog* const log = std::exchange(plan_.log, nullptr);
    std::vector<Remedy> remedies = find_remedies(plan_, unmet, context, slot_);
    plan_.log = log;
    for (Remedy& remedy : remedies) {
      if (std::ranges::find(found, remedy, &Candidate::remedy) == found.end()) {
        found.push_back({std::move(remedy), &unmet});
      }
    }
  }
  if (step_.place.valid()) {
    std::ranges::stable_partition(
        found, [&](const Candidate& one) { return std::ranges::count(one.remedy.binding, step_.place) > 0; });
  }
  return found;
}

bool Repairs::apply(const Candidate& candidate, const PluginContext& context) {
  const Remedy& remedy = candidate.remedy;
  const auto is_mended = [&] {
    Binding binding = candidate.unmet->binding;
    const SlotView view(plan_, slot_);
    return htn::Evaluator(plan_.model(), view, *candidate.unmet->scope, binding)
        .holds(*candidate.unmet->condition);
  };
  if (remedy.action.valid()) {
    const std::span args =
        std::span{remedy.binding}.first(plan_.model().domain().actions[remedy.action].scope.parameter_count);
    return insert_calls(plan_, {{remedy.action, {args.begin(), args.end()}, Time::infinity()}}, step_, slot_,
                        true) &&
           (is_mended() || fits_inside_last_repair());
  }
  if (!carry_out(plan_, remedy.method, remedy.binding, context, step_, slot_, cutoff_)) {
    return false;
  }
  const bool mended = is_mended();
  if (!mended && plan_.log != nullptr) {
    log_failure(plan_, step_, "is not helped by " + plan_.model().domain().methods[remedy.method].name);
    plan_.log->doubt();
  }
  return mended;
}

bool Repairs::fits_inside_last_repair() {
  const Step& repair = plan_.steps.back();
  if (plan_.model().domain().actions[repair.action].start_effects.empty()) {
    return false;
  }
  if (plan_.log != nullptr) {
    plan_.log->doubt();
  }
  const Slot inside{plan_.timelines.moment(repair.token, Endpoint::start), slot_.facts};
  Draft draft(plan_, step_, inside);
  draft.draft_start();
  inside_ = draft.holds() ? std::optional{inside} : std::nullopt;
  return draft.holds();
}

bool Repairs::descend(std::size_t level) {
  Draft draft(plan_, step_, slot_);
  draft.draft_start();
  draft.draft_end();
  if (draft.holds()) {
    return true;
  }
  // One repair may undo another, which then has to be made again.
  most_levels_ = level == 0 ? 2 * draft.unmet().size() : most_levels_;
  const plugin::Call repaired{step_.action, {step_.args.begin(), step_.args.end()}};
  const PluginContext context(plan_, slot_, &repaired, {});
  const std::vector<Candidate> choices =
      level < most_levels_ ? candidates(draft, context) : std::vector<Candidate>{};
  if (path_.size() == level) {
    path_.push_back({.count = choices.size()});
  }
  const Trail::Mark mark = plan_.trail.mark();
  for (; path_[level].index < choices.size(); ++path_[level].index) {
    if (apply(choices[path_[level].index], context) && (inside_ || descend(level + 1))) {
      return true;
    }
    plan_.trail.undo_to(mark);
  }
  path_.resize(level);
  // A plug-in gives a better cause than the condition does.
  if (plan_.log != nullptr &&
      std::ranges::none_of(choices, [](const Candidate& one) { return one.remedy.method.valid(); })) {
    log_failure(plan_, step_, draft);
  }
  return false;
}

}  // namespace weft::placement
