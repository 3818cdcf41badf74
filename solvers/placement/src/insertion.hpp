#pragma once

#include "draft.hpp"

namespace weft::placement {

// Where one of these fails it leaves the plan half changed: the caller undoes the trail.

/// When conditions at the end of a step must hold: now, or once `later_tokens_hold` is asked.
enum class EndConditions : std::uint8_t { now, later };

/// Puts the step on the timelines, if its conditions hold at the slot and the network has room.
bool insert(PartialPlan& plan, Step step, Slot slot, EndConditions end_conditions = EndConditions::now);

/// Gives a token the reads and writes that have been drafted for it.
bool commit(PartialPlan& plan, TokenId token, const Draft& draft, Slot slot);

/// Whether all of the step's arguments are at its disposal. Tells the log if not.
bool may_use_arguments(const PartialPlan& plan, const Step& step);

/// Puts in a plug-in's calls. As repairs they precede `served`; otherwise they are its f-method's actions.
bool insert_calls(PartialPlan& plan, const std::vector<plugin::Call>& calls, const Step& served, Slot slot,
                  bool as_repairs);

/// Whether every token that insertions have disturbed still holds. Brings their effects up to date.
bool later_tokens_hold(PartialPlan& plan);

/// Tells the plan's log, if it has one, why the draft does not hold.
void log_failure(const PartialPlan& plan, const Step& step, const Draft& draft);
/// The same, for a cause that follows the step's name.
void log_failure(const PartialPlan& plan, const Step& step, const std::string& cause);
/// The same, where the network has no room for the step.
void log_timing_failure(const PartialPlan& plan, const Step& step);

}  // namespace weft::placement
