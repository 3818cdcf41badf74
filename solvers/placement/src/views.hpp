#pragma once

#include "partial_plan.hpp"

namespace weft::placement {

/// A state of the plan. Static values and f-predicates are answered here, the rest by `read`.
class PlanView : public plugin::LockView {
 public:
  explicit PlanView(const PartialPlan& plan) : plan_(plan) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const final;
  ObjectId holder(ObjectId object) const final { return read(plan_.engine.lock_cell(object)).object(); }

 protected:
  virtual Value read(CellId cell) const = 0;
  const PartialPlan& plan() const { return plan_; }

 private:
  const PartialPlan& plan_;
};

/// The state at a slot. It can list the cells that were read, and pretend that one has another value.
class SlotView final : public PlanView {
 public:
  SlotView(const PartialPlan& plan, Slot slot) : PlanView(plan), slot_(slot) {}

  void record_into(std::vector<CellId>* cells) { cells_read_ = cells; }
  void assume(const Fact& fact);

 private:
  Value read(CellId cell) const override;

  Slot slot_;
  std::vector<CellId>* cells_read_ = nullptr;
  CellId assumed_cell_;
  Value assumed_value_;
};

/// The state before all tokens, which in a live plan is the present.
class PresentView final : public PlanView {
 public:
  using PlanView::PlanView;

 private:
  Value read(CellId cell) const override { return plan().engine.cells.initial(cell); }
};

/// The state at a slot, as queries read it.
class SlotState final : public htn::State {
 public:
  SlotState(const PartialPlan& plan, Slot slot) : plan_(plan), slot_(slot), view_(plan, slot) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return view_.value(fluent, args);
  }
  Value at(CellId cell) const override { return plan_.value_at(cell, slot_); }

 private:
  const PartialPlan& plan_;
  Slot slot_;
  SlotView view_;
};

/// What an f-method sees.
class PluginContext final : public plugin::Context {
 public:
  PluginContext(const PartialPlan& plan, Slot slot, const plugin::Call* repaired, Time not_before)
      : plan_(plan),
        slot_(slot),
        view_(plan, slot),
        repaired_(repaired),
        not_before_(std::max(not_before, plan.now())) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return view_.value(fluent, args);
  }
  ObjectId holder(ObjectId object) const override { return view_.holder(object); }
  const plugin::Call* repaired() const override { return repaired_; }
  bool may_use_gaps() const override { return may_use_gaps_; }
  void forbid_gaps() { may_use_gaps_ = false; }
  Time not_before() const override { return not_before_; }
  Time idle_from(ObjectId resource) const override { return plan_.timelines.idle_from(resource); }
  void scan_tenures(ObjectId object, const std::function<bool(const plugin::Tenure&)>& visit) const override;
  std::optional<Time> preview(const plugin::Call& call, const Fact& assumed, Test test) const override;
  std::string unmet_condition(const plugin::Call& call, const Fact& assumed) const override;

 private:
  const Condition* first_unmet(const Action& action, const htn::Evaluator& evaluator, const Fact& assumed,
                               Test test) const;
  const PartialPlan& plan_;
  Slot slot_;
  SlotView view_;
  const plugin::Call* repaired_;
  Time not_before_;
  bool may_use_gaps_ = true;
};

/// A binding that covers the scope, with the arguments as its parameters.
Binding bind_args(const Scope& scope, std::span<const ObjectId> args);

}  // namespace weft::placement
