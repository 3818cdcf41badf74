#pragma once

// Lets actors carry out a live scheduler's plan.

#include <map>

#include <weft/acting/actor.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::acting {

/// Each dispatched action goes to the first of its arguments that names an actor, as the task of the same
/// name with the arguments as strings. What the actor cannot mend itself is reported as failed, and the cell
/// is replanned.
class Bridge {
 public:
  /// What really holds after the action has failed: all that it may have changed, and for a move the
  /// position.
  using Observe = std::function<std::vector<Statement>(const Order& failed, const Result& result)>;

  /// An actor whose actions fail `most_failures` times in a row is reported as down. The scheduler and the
  /// actors must outlive the bridge.
  explicit Bridge(Scheduler& scheduler, std::size_t most_failures = 10, SearchOptions search = {})
      : scheduler_(scheduler), most_failures_(most_failures), search_(std::move(search)) {}

  void add(Agent& actor, Observe observe);

  /// Reports the time and what has ended, and starts what may start. An action that is running without its
  /// knowledge, as after a restart, counts as failed. Throws InputError where no actor has a task for an
  /// action, or the scheduler rejects a report.
  void advance(Time now);
  /// Whether no action is running and no request is planned.
  bool is_idle();

 private:
  struct Member {
    Agent* actor;
    Observe observe;
    std::size_t failures = 0;
  };
  struct Work {
    Order order;
    Member* member;
    std::shared_ptr<Assignment> assignment;
  };

  std::vector<Event> events_of(const Work& work) const;
  Member& member_for(const Order& order);
  void fail_the_orphans();
  void report_the_ended(Time now);
  void begin(const Order& order);

  Scheduler& scheduler_;
  std::size_t most_failures_;
  SearchOptions search_;
  std::map<std::string, Member> members_;
  std::vector<Work> running_;
};

}  // namespace weft::acting
