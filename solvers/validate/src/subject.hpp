#pragma once

#include <string>

#include <weft/plugin/plugin.hpp>
#include <weft/plugin/wiring.hpp>

#include "events.hpp"
#include "explain.hpp"

namespace weft::validation {

/// A plan under examination, which has passed `check_form`, and what it is examined against.
struct Subject {
  const Model& model;
  const Plan& plan;
  plugin::Wiring wiring;
  Events events;

  std::string name(PlanNode node) const { return name_of(model, plan, node); }
};

}  // namespace weft::validation
