#pragma once

// The methods of a model, prepared for search.
//
// A method's parameters are bound late: those of its conditions when it is chosen, and each other one
// just before the first subtask that takes it. Every such query also looks ahead, with the conditions
// that the later subtasks inherit from their actions and that nothing before them can bring about.

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include <weft/htn/query.hpp>
#include <weft/htn/touches.hpp>

namespace weft::htn {

/// How far the state that a search binds against can be trusted.
enum class Outlook : std::uint8_t {
  statics,     ///< Only what never changes: the action may go anywhere in the plan, or be repaired.
  hints,       ///< As `statics`, but the state supplies values that nothing else does.
  immediate,   ///< It is the state before the next action.
  sequential,  ///< As `immediate`, and no other task will come between the subtasks.
};

/// A condition that every decomposition of a task depends on.
struct Need {
  enum class Reach : std::uint8_t {
    always,     ///< It is static.
    immediate,  ///< It holds as the first action starts.
    hoisted,    ///< It holds then too, unless another task comes in between.
  };

  Condition condition;
  Reach reach = Reach::always;

  bool operator==(const Need&) const = default;
};

/// The order of a network's subtasks.
struct Shape {
  explicit Shape(const Network& network);

  IdVector<SubtaskId, std::vector<SubtaskId>> before;
  IdVector<SubtaskId, std::vector<SubtaskId>> after;
  bool total = true;
  SubtaskId only_first;  ///< None where several subtasks may come first.
  SubtaskId only_last;
};

struct Recipe {
  Query head;
  IdVector<SubtaskId, Query> subtasks;
};

/// A method's body or, with no method, a request's network.
struct NetworkId {
  MethodId method;
  RequestId request;
};

class Needs;

class Hierarchy {
 public:
  explicit Hierarchy(const Model& model);
  ~Hierarchy();

  const Model& model() const { return model_; }
  const Touches& touches() const { return touches_; }
  const Network& network(NetworkId id) const;
  const Shape& shape(NetworkId id) const { return prepared(id).shape; }
  const Recipe& recipe(NetworkId id, Outlook outlook) const;
  /// Call when the model has lost requests.
  void forget_lost_requests() { requests_.resize(model_.problem().requests.size()); }

 private:
  struct Prepared {
    Shape shape;
    std::array<std::unique_ptr<Recipe>, 4> recipes;
  };

  Prepared& prepared(NetworkId id) const;
  Recipe make_recipe(NetworkId id, Outlook outlook) const;

  const Model& model_;
  Touches touches_;
  std::unique_ptr<Needs> needs_;
  mutable IdVector<MethodId, std::unique_ptr<Prepared>> methods_;
  mutable IdVector<RequestId, std::unique_ptr<Prepared>> requests_;
};

}  // namespace weft::htn
