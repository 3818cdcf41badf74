#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <weft/core/error.hpp>
#include <weft/core/formula.hpp>
#include <weft/core/time.hpp>

namespace weft {

/// `(either a b)` is a type of its own, and a parent of a and b.
struct Type {
  std::string name;
  std::vector<TypeId> parents;
};

struct Object {
  std::string name;
  TypeId type;
};

/// Anything with a value that depends on objects.
struct Fluent {
  enum class Kind : std::uint8_t {
    predicate,  ///< False unless stated.
    function,   ///< A number; missing unless stated.
    attribute,  ///< An object or a number, of its one parameter; missing unless stated.
    external,   ///< An f-predicate: a plug-in computes it.
  };

  std::string name;
  Kind kind = Kind::predicate;
  std::vector<TypeId> parameters;
  TypeId value_type;  ///< Of an attribute; none where it was declared a number.
  Location where;
};

/// What a network can call: an action, or a compound task with its methods.
struct Task {
  std::string name;
  std::vector<TypeId> parameters;
  ActionId action;
  std::vector<MethodId> methods;

  bool primitive() const { return action.valid(); }
};

/// `?duration` is `equal`, `less_equal` or `greater_equal` to `value`, as read before the start.
struct DurationBound {
  Comparison comparison = Comparison::equal;
  Term value;
};

/// An action without duration bounds takes no time: its precondition is `at_start` and its effects
/// are `end_effects`.
struct Action {
  std::string name;
  Scope scope;
  std::vector<DurationBound> duration;
  Conditions at_start;
  Conditions over_all;  ///< Hold strictly between start and end.
  Conditions at_end;
  std::vector<Effect> start_effects;
  std::vector<Effect> end_effects;
  Location where;
};

struct Subtask {
  std::string label;  ///< May be empty.
  TaskId task;
  std::vector<Term> args;  ///< Variables and constants only.
  /// Sorted. Neither it nor any task below it may have one of these as an argument; repairs may. This is how
  /// the search keeps work to one robot of a team; the validator does not look at it.
  std::vector<ObjectId> barred;
};

/// `first` ends no later than `second` starts.
struct Ordering {
  SubtaskId first;
  SubtaskId second;
};

struct SubtaskPoint {
  SubtaskId subtask;
  Endpoint endpoint = Endpoint::start;
};

/// min <= to - from <= max. A task starts with its earliest action and ends with its latest.
struct SyncBound {
  SubtaskPoint from;
  SubtaskPoint to;
  Time min;
  Time max = Time::infinity();
};

/// One relation of `:sync-constraints`, as the bounds that it stands for.
struct Sync {
  std::string text;  ///< "task0 meets task1", for messages.
  std::vector<SyncBound> bounds;
};

/// The body of a method or a request. Subtasks are listed in an order that `ordering` allows.
struct Network {
  Scope scope;
  Conditions conditions;  ///< `:constraints` and `:precondition`; they hold as its first action starts.
  IdVector<SubtaskId, Subtask> subtasks;
  std::vector<Ordering> ordering;  ///< Not transitively closed.
  std::vector<Sync> syncs;
};

struct Method {
  std::string name;
  TaskId task;
  std::vector<Term> task_args;  ///< Variables and constants only.
  Network body;
  Conditions claims;      ///< Its `:effect`: what must hold as its last action ends.
  bool external = false;  ///< An f-method: a plug-in supplies the actions.
  Location where;
};

struct Domain {
  /// Every domain starts with `object` and `discrete_reusable_resource`.
  static constexpr TypeId object_type{0};
  static constexpr TypeId resource_type{1};

  std::string name;
  IdVector<TypeId, Type> types{{"object", {}}, {"discrete_reusable_resource", {object_type}}};
  IdVector<ObjectId, Object> constants;
  IdVector<FluentId, Fluent> fluents;
  IdVector<TaskId, Task> tasks;
  IdVector<ActionId, Action> actions;
  IdVector<MethodId, Method> methods;
};

}  // namespace weft
