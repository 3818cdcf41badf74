#pragma once

#include "views.hpp"

namespace weft::placement {

using timelines::Stage;
using timelines::Use;

/// A condition that does not hold.
struct Unmet {
  const Condition* condition;
  const Scope* scope;
  Binding binding;
  Stage stage;
};

/// What a step would read and write, worked out without changing the plan. The start and the end are
/// drafted one after the other, and each may look at its own slot.
class Draft final : public PlanView {
 public:
  struct Entry {
    Use use;
    Value written;  ///< Missing for a read.
  };

  /// Where the step has its token already, it sees what that token's reads see.
  Draft(const PartialPlan& plan, const Step& step, Slot slot = {});

  void draft_start();
  /// Instead of `draft_start`, for a step that is running.
  void draft_running(htn::DurationRange duration);
  void draft_end();
  /// The entries so far are on the timelines, under this token.
  void move_on(TokenId token, Slot slot);

  bool holds() const { return unmet_.empty() && flaw_ == nullptr; }
  /// Whether nothing fails but conditions at the end, which an action inside this one may yet meet.
  bool holds_until_end() const;
  const std::vector<Unmet>& unmet() const { return unmet_; }
  /// What is wrong apart from conditions, to follow the action's name; null if nothing is.
  const char* flaw() const { return flaw_; }
  htn::DurationRange duration() const { return duration_; }
  bool has_choice_of_duration() const { return has_choice_of_duration_; }
  /// In the order of their stages.
  std::span<const Entry> entries() const { return {entries_.data(), entries_.size()}; }

 private:
  Value read(CellId cell) const override;
  void check(const Conditions& conditions, const Scope& scope, Binding& binding);
  void check_nodes(NodeId highest);
  void draft_duration();
  void draft_locks();
  void draft_effects(const std::vector<Effect>& effects, Stage stage);

  const Step& step_;
  const Action* action_;
  Slot slot_;
  TokenId own_;
  Binding binding_;
  Stage stage_ = Stage::before_start;
  bool commuting_ = false;
  bool has_choice_of_duration_ = false;
  htn::DurationRange duration_;
  boost::container::small_vector<plugin::LockChange, 1> locks_;
  std::vector<Unmet> unmet_;
  mutable const char* flaw_ = nullptr;
  mutable boost::container::small_vector<Entry, 12> entries_;
};

/// The distinct resources among a step's arguments.
htn::Args resources_of(const Model& model, const Step& step);

}  // namespace weft::placement
