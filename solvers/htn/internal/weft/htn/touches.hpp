#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::htn {

/// What is known of an argument without search: it is a given object, a parameter, or anything of a type.
struct ArgPattern {
  TypeId type;
  ObjectId object;
  VariableId parameter;

  friend auto operator<=>(const ArgPattern&, const ArgPattern&) = default;
};

/// A change that some decomposition of a task may make.
struct Touch {
  enum class Kind : std::uint8_t { adds, deletes, sets };

  FluentId fluent;
  Kind kind = Kind::sets;
  std::vector<ArgPattern> args;

  friend auto operator<=>(const Touch&, const Touch&) = default;
};

/// Everything that each task may change, repairs aside, in terms of its own parameters.
class Touches {
 public:
  explicit Touches(const Model& model);

  std::span<const Touch> of(TaskId task, FluentId fluent) const;

  /// Whether a subtask of a network may turn a condition of the same scope from false to true.
  bool may_achieve(const Subtask& subtask, const Condition& condition, const Scope& scope) const;
  /// Whether a touch of a task with these arguments, some perhaps unknown, may hit the given cell.
  bool may_hit(const Touch& touch, std::span<const ObjectId> task_args,
               std::span<const ObjectId> cell_args) const;

 private:
  bool may_coincide(const ArgPattern& left, const ArgPattern& right) const;
  bool inherit(const Method& method);

  const Model& model_;
  IdVector<TaskId, std::vector<Touch>> by_task_;  ///< Sorted.
  IdVector<TypeId, IdVector<TypeId, char>> overlap_;
};

}  // namespace weft::htn
