#pragma once

#include <optional>
#include <span>
#include <string>

#include <weft/auction/mission.hpp>

namespace weft::auction {

using Tasks = std::span<const Task* const>;

/// Why a robot cannot do a task.
struct Excuse {
  Label label;
  bool proved = false;  ///< It never can, as opposed to its having found no way, or no time.
  std::string cause;
};

/// What one robot knows of its own costs and abilities. Only `cost` is needed. Its answers are remembered,
/// and must stay the same until the team is told that the world has changed.
class Pricer {
 public:
  enum class Order : std::uint8_t { free, as_given };
  struct Share {
    const Task* task;
    const std::string* robot;  ///< Null for its own.
  };
  /// A part of a task that a new decomposition cannot change: it is sold, running, done or has failed.
  struct Fixed {
    const Task* task;
    bool has_failed = false;
  };

  virtual ~Pricer() = default;

  /// Of doing all of these, or `unaffordable`.
  virtual double cost(Tasks tasks, Order order) = 0;
  /// Whether `cost` finds the best order itself where it is free. If not, the trader tries a few.
  virtual bool finds_the_order() const { return true; }
  /// Where its tasks cannot be done alone: their cost if the others do theirs, all in this order.
  virtual double cost_among(std::span<const Share> /*team_work*/) { return unaffordable; }

  /// Its own way to do a task beside those that it holds, or what is left of it.
  virtual std::optional<Node> decompose(const Task& /*task*/, Tasks /*held*/,
                                        std::span<const Fixed> /*fixed*/) {
    return std::nullopt;
  }
  /// A quick lower bound on the cost of `held` together with the task, however that is decomposed.
  virtual double least_cost(Tasks /*held*/, const Task& /*task*/) { return 0; }

  /// For a task that it has not bid on.
  virtual Excuse excuse(const Task& task) {
    const Task* const alone = &task;
    const bool cannot = cost({&alone, 1}, Order::free) == unaffordable;
    return {.proved = cannot,
            .cause = cannot ? "it cannot do that" : "that does not fit beside its other work"};
  }
};

}  // namespace weft::auction
