#pragma once

#include <span>

#include <weft/core/value.hpp>

namespace weft::plugin {

/// The state at one point of a plan.
class StateView {
 public:
  virtual ~StateView() = default;

  virtual Value value(FluentId fluent, std::span<const ObjectId> args) const = 0;
  Value attribute(ObjectId owner, FluentId fluent) const { return value(fluent, {&owner, 1}); }
};

}  // namespace weft::plugin
