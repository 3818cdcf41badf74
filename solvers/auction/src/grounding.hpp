#pragma once

#include <map>
#include <span>

#include <weft/auction/mission.hpp>
#include <weft/core/model.hpp>

namespace weft::auction {

/// The network that a node of the ground tree stands for.
struct Expansion {
  MethodId method;  ///< None for a request's own.
  Binding binding;  ///< Robots are left open.
  IdVector<SubtaskId, Label> subtasks;
};

struct Grounding {
  Mission mission;  ///< With the labels that a board gives it.
  IdVector<RequestId, Label> requests;
  std::map<Label, Expansion> expansions;
  std::string first_cut;
};

Grounding ground(const Model& model, TypeId agent_type, std::size_t depth);

}  // namespace weft::auction
