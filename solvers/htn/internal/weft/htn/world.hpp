#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <weft/htn/tree.hpp>

namespace weft::htn {

/// A leaf of a task tree: an action, a method without subtasks, or an f-method.
struct Leaf {
  NodeId node;
  /// The highest node without an action so far. If the leaf acts, the conditions of that node and of all
  /// below it fall due.
  NodeId opens;
  /// The highest node that ends with this leaf.
  NodeId closes;
};

/// The other ways to carry out a leaf, such as other slots.
class Ways {
 public:
  virtual ~Ways() = default;
  /// Takes the next way. The trail is back where it was before the first.
  virtual bool next() = 0;
  /// Whether the next way might be better than the last, and not merely a way out of a dead end.
  virtual bool promising() const = 0;
};

struct Attempt {
  bool done = false;
  std::unique_ptr<Ways> others;
};

/// The method of a task that has begun, and those of its parameters that can no longer change.
struct Precedent {
  MethodId method;
  Binding binding;
};

/// What the search runs over: timelines, or a plain state. All of its changes go on the search's trail.
class World {
 public:
  virtual ~World() = default;

  /// The state that parameters are bound against.
  virtual const State& state() const = 0;
  /// Equal for two states only if the same plans continue both. Nothing where that is not known.
  virtual std::optional<std::uint64_t> fingerprint() const = 0;

  /// The node comes next, and its arguments are known.
  virtual bool begin(NodeId node) = 0;
  /// Whether a node that has begun is to be a leaf, whatever its task.
  virtual bool defers(NodeId /*node*/) { return false; }
  /// For a node that has begun: the choice that was made for it in an earlier plan, if that still binds. Only
  /// its static conditions are checked again.
  virtual const Precedent* precedent(NodeId /*node*/) const { return nullptr; }
  /// The node has its method.
  virtual bool expand(NodeId node) = 0;
  virtual Attempt perform(const Leaf& leaf) = 0;
  /// Whether a leaf that has been carried out added an action to the plan.
  virtual bool acted(NodeId leaf) const = 0;
  /// Everything below the node is done. For a root, this is the last word on the plan.
  virtual bool finish(NodeId node) = 0;

  /// How many parts of the request are done.
  virtual std::size_t progress() const { return 0; }
  /// From now on the world may guess: turn down what has led to a dead end before, and lay blame.
  virtual void allow_guesses(bool /*allowed*/) {}
  /// Where the search probably went wrong, if the last step ran into a dead end that tells.
  virtual std::optional<Trail::Mark> take_blame() { return std::nullopt; }
  /// Whether the plan so far is too costly to be worth completing.
  virtual bool hopeless() const { return false; }
  /// A query for the node's arguments or for a method of it had no answer.
  virtual void note_dead_end(NodeId /*node*/, const Scope& /*scope*/, const Matches& /*matches*/) {}
};

}  // namespace weft::htn
