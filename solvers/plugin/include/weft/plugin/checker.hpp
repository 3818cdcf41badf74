#pragma once

#include <optional>
#include <span>
#include <string>

#include <weft/core/plan.hpp>
#include <weft/plugin/state_view.hpp>

namespace weft::plugin {

/// The checking half of a plug-in, and all of it that the validator uses. One checker follows one
/// plan from its first event to its last, so it may keep state of its own.
class Checker {
 public:
  virtual ~Checker() = default;

  virtual bool holds(FluentId predicate, std::span<const ObjectId> args, const StateView& state) const = 0;

  /// Called as each action starts, before its effects. Returns the rule that it breaks, if any.
  virtual std::optional<std::string> start(const PlannedAction& /*action*/, const StateView& /*state*/) {
    return std::nullopt;
  }

  /// Called as each action ends, before its effects.
  virtual void end(const PlannedAction& /*action*/, const StateView& /*state*/) {}
};

}  // namespace weft::plugin
