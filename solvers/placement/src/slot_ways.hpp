#pragma once

#include <functional>

#include "insertion.hpp"
#include "pricing.hpp"
#include "repairs.hpp"

namespace weft::placement {

/// The ways to put one step on the timelines.
///
/// First come the end of the plan and the nearby gaps that have room, each tried and ranked by cost.
/// Only when all of them have led nowhere does the scan go on, to every slot back to the step's
/// earliest start, also where later tokens must give way. Last, if actions may interlock, the step goes in
/// with conditions at its end unmet, for an action inside it to bring about.
class SlotWays final : public htn::Ways {
 public:
  struct Setup {
    /// Prices the plan with the step in it. Without it the end of the plan comes first, untried.
    std::function<Cost()> price;
    bool try_delaying = false;   ///< Rank slots without room too.
    bool after_instant = false;  ///< A step of no length precedes, and must not be overtaken.
    Time due = Time::infinity();
    Cutoff cutoff;  ///< Once it has held, there are no more ways.
  };

  SlotWays(PartialPlan& plan, Step step, Setup setup);

  bool next() override;
  bool promising() const override;

 private:
  struct Candidate {
    Slot slot;
    bool breaks_later_tokens = false;
    Cost cost;
  };

  void survey();
  void survey_ends(const Draft& draft);
  void rank();
  std::optional<Slot> scan_back(Slot slot) const;
  std::vector<Slot> ways_into(Slot slot) const;
  bool has_room(Slot slot) const;
  bool take(Slot slot, const Cutoff& cutoff = {});
  bool next_repair();
  bool next_unranked();
  bool put(Slot slot, EndConditions end_conditions = EndConditions::now);

  PartialPlan& plan_;
  Step step_;
  Setup setup_;
  Time ready_;
  Time duration_;
  timelines::Footprint footprint_;
  std::vector<Candidate> ranked_;
  std::vector<timelines::Moment> windows_;  ///< Cuts of the timed facts, the latest first.
  decltype(Slot::inside) envelopes_{};      ///< Tokens that provide, while they run, what the step lacks.
  std::vector<timelines::Moment> surveyed_;
  std::size_t next_ranked_ = 0;
  std::optional<Slot> cursor_ = Slot{};
  std::vector<Slot> unranked_;  ///< The ways into the slot at the cursor.
  std::optional<Slot> credit_cursor_;
  bool may_take_longer_ = false;
  bool is_cut_off_ = false;
  std::optional<Repairs> repairs_;
  Trail::Mark base_;
};

}  // namespace weft::placement
