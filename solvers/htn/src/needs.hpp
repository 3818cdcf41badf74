#pragma once

#include <optional>
#include <vector>

#include <weft/htn/hierarchy.hpp>

namespace weft::htn {

/// The conditions that each task inherits from below: those that all of its methods need, as the
/// greatest fixed point over the hierarchy. They are literals over the task's own parameters.
class Needs {
 public:
  Needs(const Model& model, const Touches& touches);

  /// What a network needs when `from` is about to begin, over the network's variables. With no `from`,
  /// what it needs at its own start, apart from its own conditions.
  std::vector<Need> ahead(const Network& network, const Shape& shape, SubtaskId from = {}) const;

  /// How a condition that is due at the next action can be judged. Nothing where the present state
  /// says nothing about it, because the clock or a plug-in decides.
  std::optional<Need::Reach> reach_of(const Condition& condition) const;

 private:
  std::vector<Need> of_action(const Action& action) const;
  std::optional<std::vector<Need>> of_method(const Method& method) const;
  bool narrow(TaskId task);
  bool stays_false(const Condition& condition, const Network& network, const Shape& shape, SubtaskId from,
                   SubtaskId until) const;

  const Model& model_;
  const Touches& touches_;
  IdVector<FluentId, char> opaque_;
  IdVector<TaskId, std::optional<std::vector<Need>>> by_task_;  ///< Nothing: no decomposition known yet.
};

}  // namespace weft::htn
