#pragma once

#include "sketch.hpp"

namespace weft::improve {

using TurnId = Id<struct TurnTag>;

struct Score {
  Time makespan;
  Time total_finish;
  Time lateness;        ///< The sum over the groups.
  Time mean_idle_from;  ///< When the resources and movers are done, on average.
};

/// Times a solution: each visit starts as early as those before it allow. One that cannot apply yet waits,
/// and goes in as soon as it can, so almost any order is a solution.
class ForwardPass {
 public:
  struct Turn {
    GroupId group;
    TurnId blocker;  ///< The turn that it had to wait for, if any.
    Time start;
    Time end;
  };

  explicit ForwardPass(const Sketch& sketch);

  /// False where some visit never applies, or one ends after `give_up`.
  bool run(const Solution& solution, Time give_up = Time::limit());
  /// In the order in which they were taken.
  std::span<const Turn> turns() const { return {turns_.data(), taken_}; }
  Score score();

  // For building a solution turn by turn.
  void reset();
  bool can_take(GroupId id, const Solution::Choice& choice) const;
  /// When the group's next visit would start. It must be able to.
  Time start_of(GroupId id, const Solution::Choice& choice) const { return time(id, choice).start; }
  void take(GroupId id, const Solution::Choice& choice);
  std::size_t turns_of(GroupId id) const { return groups_[id].turns; }

 private:
  /// A time, and the turn that it comes from.
  struct Mark {
    Time time;
    TurnId turn;
  };

  struct Timing {
    Time start;
    TurnId blocker;
    PlaceId place;
    std::uint32_t places_left = 0;

    void wait_for(Time time, TurnId turn) {
      if (time > start) {
        start = time;
        blocker = turn;
      }
    }
  };

  struct Progress {
    std::uint32_t turns = 0;
    std::uint32_t places_left = 0;
    Mark finish;
  };

  struct Cell {
    double value = 0;
    Mark changed;
    Mark touched;
  };

  struct PastStay {
    PlaceId place;
    TurnId turn;
    Time until;
  };

  Timing time(GroupId id, const Solution::Choice& choice) const;
  void time_stay(const Visit& visit, Timing& timing) const;
  void occupy(const Hold& hold, Time start, TurnId turn);
  void take_waiting(const Solution& solution);

  const Sketch& sketch_;
  IdVector<GroupId, std::size_t> first_turn_;  ///< In `turn_ids_`.
  std::vector<TurnId> turn_ids_;

  IdVector<TurnId, Turn> turns_;
  std::size_t taken_ = 0;
  Time makespan_;
  IdVector<GroupId, Progress> groups_;
  std::vector<Mark> lanes_;
  IdVector<SharedId, Cell> cells_;
  IdVector<MoverId, std::vector<PastStay>> stays_;
  std::vector<GroupId> waiting_;
};

}  // namespace weft::improve
