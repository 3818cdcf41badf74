#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include <weft/plugin/wiring.hpp>

#include "events.hpp"

namespace weft::validation {

/// A fresh checker from each plug-in that a model uses, to follow one run of a plan.
class Checkers {
 public:
  Checkers(const Model& model, const plugin::Wiring& wiring);

  bool holds(FluentId predicate, std::span<const ObjectId> args, const plugin::StateView& state) const;

  /// Shows them a start or an end, in the state before it. Returns the first objection.
  std::optional<std::string> observe(const Event& event, const Plan& plan, const plugin::StateView& state);

 private:
  const plugin::Wiring* wiring_;
  IdVector<plugin::PluginId, std::unique_ptr<plugin::Checker>> checkers_;
};

}  // namespace weft::validation
