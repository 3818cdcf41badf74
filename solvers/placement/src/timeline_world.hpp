#pragma once

#include <weft/htn/restarts.hpp>

#include "guide.hpp"
#include "pricing.hpp"
#include "views.hpp"

namespace weft::placement {

/// Judges a placement as it grows.
class Referee {
 public:
  enum class Ruling : std::uint8_t { go_on, backtrack, give_up };

  virtual ~Referee() = default;
  /// After each leaf, with the request's finish so far.
  virtual Ruling on_progress(Time finish) = 0;
  /// Whether `on_progress` is sure to give up on a leaf that ends no sooner than this.
  virtual bool rules_out(Time /*finish*/) { return false; }
  /// The request is placed and the tokens after it hold.
  virtual Ruling on_complete(Time finish) = 0;
};

/// The world in which the decomposition search places one request on the timelines.
class TimelineWorld final : public htn::World {
 public:
  TimelineWorld(PartialPlan& plan, const Pricing& pricing, Referee& referee, Time due);

  const htn::State& state() const override { return end_state_; }
  std::optional<std::uint64_t> fingerprint() const override { return std::nullopt; }
  bool begin(NodeId node) override;
  const htn::Precedent* precedent(NodeId node) const override;
  bool expand(NodeId node) override;
  htn::Attempt perform(const htn::Leaf& leaf) override;
  bool acted(NodeId leaf) const override;
  bool finish(NodeId node) override;
  bool hopeless() const override { return hopeless_; }
  void note_dead_end(NodeId node, const Scope& scope, const htn::Matches& matches) override;

 private:
  bool perform_external(const Step& step);
  const Past* past_of(NodeId leaf) const;
  bool abide(Referee::Ruling ruling);

  PartialPlan& plan_;
  const Pricing& pricing_;
  Referee& referee_;
  Time due_;
  SlotState end_state_;
  StepIndex first_step_;
  bool hopeless_ = false;
};

htn::Workspace workspace_of(PartialPlan& plan);
htn::Outlooks outlooks_of(const PartialPlan& plan);
/// Whether the problem's goal holds after all of the plan.
bool goal_holds(const PartialPlan& plan);

}  // namespace weft::placement
