#pragma once

#include "draft.hpp"

namespace weft::placement {

/// An f-method or an action, with all parameters bound, that may make an unmet condition hold.
struct Remedy {
  MethodId method;
  ActionId action;
  Binding binding;

  bool operator==(const Remedy&) const = default;
};

/// The f-methods whose effect has the condition's form, quickest first; or, if none has, the actions
/// that change a cell that it reads. Their own preconditions hold at the slot.
std::vector<Remedy> find_remedies(const PartialPlan& plan, const Unmet& unmet, const PluginContext& context,
                                  Slot slot);

/// The changing cells that the condition reads at the slot.
std::vector<CellId> cells_read_by(const PartialPlan& plan, const Unmet& unmet, Slot slot);

}  // namespace weft::placement
