#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::rail {

bool is_rail_name(std::string_view name);

/// An action that sets a position.
struct MoveAction {
  ActionId action;
  FluentId position;
  VariableId mover;
  Term target;        ///< A parameter or a constant.
  VariableId source;  ///< The parameter that names the block it leaves, if it has one.
  bool tests_clear = false;

  ObjectId mover_in(std::span<const ObjectId> args) const { return args[mover.index()]; }
  ObjectId target_in(std::span<const ObjectId> args) const {
    return target.kind == Term::Kind::variable ? args[target.variable.index()] : target.constant.object();
  }
};

/// What an f-method asks for: which of its parameters is the mover, and which the block to go to.
struct Errand {
  VariableId mover;
  VariableId target;
};

/// How a domain speaks of its rail.
struct Vocabulary {
  /// Throws InputError where the domain has no move action, or changes a position in another way.
  explicit Vocabulary(const Domain& domain);

  bool is_position(FluentId fluent) const;

  FluentId clear;
  std::vector<FluentId> positions;
  IdVector<ActionId, std::optional<MoveAction>> moves;
  IdVector<MethodId, std::optional<Errand>> errands;
};

}  // namespace weft::rail
