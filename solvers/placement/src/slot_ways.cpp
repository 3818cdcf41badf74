#include "slot_ways.hpp"

#include <algorithm>

namespace weft::placement {
namespace {

/// How many slots back a gap is sought before the step is placed.
constexpr std::size_t survey_depth = 48;
/// How many timed facts on its cells a step may run across.
constexpr std::size_t windows_spanned = 4;

}  // namespace

SlotWays::SlotWays(PartialPlan& plan, Step step, Setup setup)
    : plan_(plan),
      step_(std::move(step)),
      setup_(std::move(setup)),
      ready_(std::max(plan.earliest(step_.start), plan.now())),
      base_(plan.trail.mark()) {
  step_.token = {};
  if (!may_use_arguments(plan, step_)) {
    cursor_.reset();
    return;
  }
  if (setup_.price && plan.engine.may_interlock && step_.action.valid() &&
      !plan.model().domain().actions[step_.action].at_end.empty()) {
    credit_cursor_.emplace();
  }
  survey();
  if (ranked_.size() > 1 && setup_.price) {
    rank();
  }
}

void SlotWays::survey() {
  Draft draft(plan_, step_);
  draft.draft_start();
  draft.draft_end();
  duration_ = draft.duration().shortest;
  may_take_longer_ = setup_.price && draft.has_choice_of_duration();
  if (may_take_longer_ && plan_.log != nullptr) {
    plan_.log->doubt();
  }
  const htn::Args resources = resources_of(plan_.model(), step_);
  footprint_.resources.assign(resources.begin(), resources.end());
  for (const Draft::Entry& entry : draft.entries()) {
    (entry.written.missing() ? footprint_.reads : footprint_.writes).push_back(entry.use.cell);
  }

  survey_ends(draft);
  std::optional<Slot> slot = setup_.price ? scan_back({}) : std::nullopt;
  for (std::size_t depth = 0; slot && depth < survey_depth; ++depth, slot = scan_back(*slot)) {
    if (setup_.try_delaying || has_room(*slot)) {
      for (const Slot way : ways_into(*slot)) {
        ranked_.push_back({way});
      }
      surveyed_.push_back(slot->tokens);
    }
    if (slot->tokens < timelines::Moment{ready_, timelines::Moment::Phase::ends}) {
      break;  // No earlier slot starts sooner.
    }
  }
}

/// After all tokens: in each window of the timed facts, and inside the tokens that provide what it lacks
/// there.
void SlotWays::survey_ends(const Draft& draft) {
  std::size_t envelopes = 0;
  for (const Unmet& unmet :
       plan_.engine.starts_interfere ? std::span{draft.unmet()} : std::span<const Unmet>{}) {
    for (const CellId cell : cells_read_by(plan_, unmet, {})) {
      const TokenId token = plan_.timelines.envelope_of(cell);
      if (token.valid() && envelopes < envelopes_.size() && token != envelopes_.front()) {
        envelopes_[envelopes++] = token;
      }
    }
  }
  const bool waits_at_end =
      step_.action.valid() && !plan_.model().domain().actions[step_.action].at_end.empty();

  for (std::optional slot = Slot{}; slot; slot = plan_.timelines.previous_window(*slot, footprint_)) {
    for (const timelines::Moment window :
         std::span{windows_}.last(waits_at_end ? std::min(windows_.size(), windows_spanned) : 0)) {
      ranked_.insert(ranked_.begin(), {{.facts = slot->facts, .facts_at_end = window}});
    }
    ranked_.insert(ranked_.begin(), {*slot});
    if (envelopes > 0) {
      ranked_.insert(ranked_.begin(), {{.facts = slot->facts, .inside = envelopes_}});
    }
    windows_.push_back(slot->facts);
  }
}

/// Between other tokens, a step may lock out what follows until it ends, and may wait for a later window.
std::vector<Slot> SlotWays::ways_into(Slot slot) const {
  std::vector<Slot> ways{slot};
  if (plan_.engine.starts_interfere) {
    ways.push_back({.tokens = slot.tokens, .facts = slot.facts, .whole = true});
  }
  if (envelopes_.front().valid()) {
    ways.push_back({.tokens = slot.tokens, .facts = slot.facts, .inside = envelopes_, .whole = true});
  }
  for (auto window = windows_.rbegin();
       windows_.size() > 1 && window != windows_.rend() && ways.size() < 2 + windows_spanned; ++window) {
    if (*window > slot.facts) {
      ways.push_back({.tokens = slot.tokens, .facts = *window, .whole = true});
    }
  }
  return ways;
}

std::optional<Slot> SlotWays::scan_back(Slot slot) const {
  const std::optional<Slot> previous = plan_.timelines.previous_slot(slot, footprint_);
  const bool overtakes = previous && setup_.after_instant &&
                         previous->tokens < timelines::Moment{ready_, timelines::Moment::Phase::starts};
  return overtakes ? std::nullopt : previous;
}

bool SlotWays::has_room(Slot slot) const {
  return std::ranges::all_of(footprint_.resources, [&](ObjectId resource) {
    return plan_.timelines.has_room(resource, plan_.model().capacity(resource), slot, ready_, duration_);
  });
}

void SlotWays::rank() {
  const auto fails = [&](Candidate& candidate) {
    const bool fits = take(candidate.slot);
    if (fits) {
      candidate.cost = setup_.price();
      candidate.breaks_later_tokens = plan_.timelines.any_disturbed() && !later_tokens_hold(plan_);
    }
    repairs_.reset();
    plan_.trail.undo_to(base_);
    return !fits;
  };
  // The first is the one that may need repairs, which are costly, so it is priced only if it has a rival.
  ranked_.erase(std::remove_if(ranked_.begin() + 1, ranked_.end(), fails), ranked_.end());
  if (ranked_.size() > 1 && fails(ranked_.front())) {
    ranked_.erase(ranked_.begin());
  }
  // The request's next steps may yet mend what a step breaks, so such a slot is only put last.
  std::ranges::stable_sort(ranked_, {}, [](const Candidate& one) {
    return std::pair{one.breaks_later_tokens, one.cost};
  });
}

bool SlotWays::put(Slot slot, EndConditions end_conditions) {
  if (insert(plan_, step_, slot, end_conditions) && plan_.earliest(step_.end) <= setup_.due) {
    return true;
  }
  plan_.trail.undo_to(base_);
  return false;
}

bool SlotWays::next_repair() {
  while (repairs_->next()) {
    if (put(repairs_->slot())) {
      return true;
    }
    ++plan_.overruns;
    if (plan_.log != nullptr) {
      log_timing_failure(plan_, step_);
    }
  }
  repairs_.reset();
  return false;
}

bool SlotWays::take(Slot slot, const Cutoff& cutoff) {
  if (!slot.appends() || slot.spans_facts()) {
    return put(slot);
  }
  repairs_.emplace(plan_, step_, slot, cutoff);
  return next_repair();
}

bool SlotWays::next() {
  if (repairs_ && next_repair()) {
    return true;
  }
  const auto cutoff = [this](Time end) {
    return is_cut_off_ = is_cut_off_ || (setup_.cutoff && setup_.cutoff(end));
  };
  while (next_ranked_ < ranked_.size() && !is_cut_off_) {
    if (take(ranked_[next_ranked_++].slot, cutoff)) {
      return true;
    }
  }
  return !is_cut_off_ && next_unranked();
}

bool SlotWays::next_unranked() {
  while (!unranked_.empty() || (cursor_ && (cursor_ = scan_back(*cursor_)))) {
    if (unranked_.empty() && std::ranges::count(surveyed_, cursor_->tokens) == 0) {
      unranked_ = ways_into(*cursor_);
    } else if (!unranked_.empty()) {
      const Slot way = unranked_.front();
      unranked_.erase(unranked_.begin());
      if (put(way)) {
        return true;
      }
    }
  }
  while (credit_cursor_) {
    if (put(*std::exchange(credit_cursor_, scan_back(*credit_cursor_)), EndConditions::later)) {
      return true;
    }
  }
  step_.takes_longest = true;
  return std::exchange(may_take_longer_, false) && take({});
}

bool SlotWays::promising() const {
  if (repairs_ && repairs_->has_more()) {
    return true;
  }
  return next_ranked_ > 0 &&
         std::ranges::any_of(std::span{ranked_}.subspan(next_ranked_), [&](const Candidate& other) {
           return other.cost < ranked_[next_ranked_ - 1].cost;
         });
}

}  // namespace weft::placement
