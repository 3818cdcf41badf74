#pragma once

#include <weft/auction/mission.hpp>
#include <weft/core/model.hpp>

namespace weft::auction {

struct GroundAction {
  ActionId action;  ///< None for a compound task.
  std::vector<ObjectId> args;
};

/// Gives the leaves their causality and the mission its facts, if every leaf is an action without a robot
/// whose conditions and effects are plain facts. That is a mission as Milot et al. write it: it says what is
/// to be done, and leaves the how to each robot's own domain.
void add_shared_facts(const Model& model, const IdVector<Label, GroundAction>& actions, Mission& mission);

}  // namespace weft::auction
