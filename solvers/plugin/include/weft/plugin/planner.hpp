#pragma once

// The planning half of a plug-in: it answers f-predicates and expands f-methods into actions.
//
// The engine orders actions by the state that they read and write, so a plug-in needs no temporal
// reasoning: whatever `holds` reads through its view stays true while it is needed. Space that stays
// taken from one action to a later one, such as the block under an arm, is expressed with locks.

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <weft/core/problem.hpp>
#include <weft/plugin/state_view.hpp>
#include <weft/plugin/terrain.hpp>

namespace weft::plugin {

struct Call {
  ActionId action;
  std::vector<ObjectId> args;
  /// A time at which the action fits among those already planned. It settles only the order: the
  /// action still starts as early as it can. Infinity puts it after everything that it touches. Without
  /// one, the action also follows the call before it.
  std::optional<Time> start;
};

struct Expansion {
  std::vector<Call> calls;
  /// At most this much sooner could any other expansion have the work done. A finite figure lets
  /// Weft prove that a due date cannot be met.
  Time avoidable_delay = Time::infinity();
  /// What these calls prepare for cannot end sooner. It lets Weft drop a poor option without placing them.
  Time earliest_end;
};

struct Obstacle {
  std::string cause;
  bool proved = false;  ///< No expansion exists, whatever repairs come first.
};

using Answer = std::variant<Expansion, Obstacle>;

struct Lock {
  ObjectId object;
  ObjectId holder;
};

/// An action can start only while the object that it takes is unlocked.
struct LockChange {
  std::optional<Lock> take_at_start;
  ObjectId free_at_end;
};

/// A lock's time in one holder's hands. The last may end at infinity.
struct Tenure {
  ObjectId holder;
  Time from;
  Time until;
};

class LockView : public StateView {
 public:
  /// No object, where it is unlocked.
  virtual ObjectId holder(ObjectId object) const = 0;
};

/// What an f-method sees: the state after all planned work, and that work's earliest times.
class Context : public LockView {
 public:
  /// The action whose precondition is being repaired. Null where the f-method is a task of its own.
  virtual const Call* repaired() const = 0;
  /// False where calls with finite starts did not fit after all, and the plug-in is asked again.
  virtual bool may_use_gaps() const = 0;
  /// No call may start before this.
  virtual Time not_before() const = 0;
  /// When the last action that holds the resource ends.
  virtual Time idle_from(ObjectId resource) const = 0;
  /// Visits an object's tenures from the latest backward, for as long as `visit` returns true.
  virtual void scan_tenures(ObjectId object, const std::function<bool(const Tenure&)>& visit) const = 0;

  enum class Test { static_conditions, all_conditions };
  /// The least duration of an action if `assumed` held, or nothing where it could not start then.
  /// f-predicates are taken to hold.
  virtual std::optional<Time> preview(const Call& call, const Fact& assumed, Test test) const = 0;
  /// The first condition that `preview` finds unmet, for messages. Empty if there is none.
  virtual std::string unmet_condition(const Call& call, const Fact& assumed) const = 0;
};

class Planner {
 public:
  virtual ~Planner() = default;

  virtual bool holds(FluentId predicate, std::span<const ObjectId> args, const LockView& state) const = 0;

  /// Actions that bring about the f-method's effect. `binding` fixes all of its parameters.
  virtual Answer expand(MethodId method, const Binding& binding, const Context& context) = 0;

  /// A quick guess at how long an expansion takes. Of several bindings, the least is tried first.
  virtual Time estimate(MethodId /*method*/, const Binding& /*binding*/, const Context& /*context*/) {
    return {};
  }

  /// For a plug-in whose f-methods move things about; `context` shows the initial state. The terrain may
  /// refer to this planner.
  virtual std::unique_ptr<Terrain> terrain(const Context& /*context*/) { return nullptr; }

  /// Whether this planner still serves now that the model has these objects too, and facts about them. If
  /// not, a new one is made and the whole plan is put on its timelines again, which is slower.
  virtual bool can_ignore(std::span<const ObjectId> /*new_objects*/) const { return false; }

  /// They follow from the model's facts, which for a live plan are those that hold now.
  virtual std::vector<Lock> initial_locks() const { return {}; }
  /// What an action does to locks, given the state before it or, if it is running, the present one. Nothing
  /// where it breaks a rule of the plug-in.
  virtual std::optional<LockChange> locks(ActionId /*action*/, std::span<const ObjectId> /*args*/,
                                          const StateView& /*state*/) const {
    return LockChange{};
  }
};

}  // namespace weft::plugin
