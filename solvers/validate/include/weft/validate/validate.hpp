#pragma once

// The plan validator. It shares the model with the planner and nothing else: it has its own state
// and evaluator, and of a plug-in it uses only the checking half. docs/plans.md lists its rules.
//
// It runs the plan once, event by event, and records when each cell of the state changes. The task
// tree is then checked against that history, from the roots down, on a stack of its own. A plan does
// not say how a method's parameters were bound, which child stands for which subtask, or when a task
// without actions took place, so the validator searches for all three. Where the children are listed
// in the order of the subtasks, the cost is close to linear in the size of the plan.

#include <cstdint>
#include <optional>
#include <string>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>
#include <weft/plugin/plugin.hpp>

namespace weft {

enum class Rule : std::uint8_t {
  form,           ///< Ids name something, and the actions are in start order.
  arguments,      ///< They fit the parameters in number and type.
  start,          ///< No action starts before time 0 or ends after the limit of time.
  duration,       ///< It keeps the action's bounds.
  at_start,       ///< An action's conditions as it starts,
  over_all,       ///< while it runs,
  at_end,         ///< and as it ends.
  effect,         ///< No effect reads a missing value.
  capacity,       ///< No resource is held by more actions than it has room for.
  plugin,         ///< A plug-in's own rule.
  repair,         ///< Repairs need a domain with resources.
  relay,          ///< A repair moves nothing that a request names.
  request,        ///< Each is planned once, or listed as unplanned.
  tree,           ///< Each task, and each action but the repairs, is in the tree once.
  decomposition,  ///< Children match the subtasks of their network.
  ordering,       ///< A network's orderings,
  sync,           ///< its sync constraints,
  precondition,   ///< and its conditions.
  claim,          ///< A method's `:effect`.
  window,         ///< A request's release and due.
  goal,           ///< It holds at the end, unless a request is unplanned.
  constraint,     ///< `after`, `latest_start` and `constraints` agree with the times.
};

struct Violation {
  Rule rule = Rule::form;
  std::string message;
  StepId step;  ///< The action at fault or nearest to it, if there is one.
};

/// The first fault of a plan, or nothing where it is valid. The plan may hold anything, even ids that
/// name nothing. Throws InputError where the plug-ins cannot serve the model.
std::optional<Violation> validate(const Model& model, const plugin::Plugins& plugins, const Plan& plan);

}  // namespace weft
