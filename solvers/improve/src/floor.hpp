#pragma once

#include "sketch.hpp"

namespace weft::improve {

using TurnId = Id<struct TurnTag>;

/// A visit with its times.
struct Turn {
  GroupId group;
  TurnId blocker;   ///< The turn that it had to wait for, if any.
  TurnId previous;  ///< Of its group.
  TurnId previous_stay;
  PlaceId place;
  Time start;
  Time end;
  Time stays_until;
};

using Turns = IdVector<TurnId, Turn>;

struct Score {
  Time makespan;
  Time total_finish;
  Time lateness;  ///< The sum over the requests.
  Time worst_lateness;
  Time mean_idle_from;  ///< When the resources and movers are done, on average.
};

/// The shop floor after some turns: what each resource, cell and group is up to. A visit starts as early as
/// these allow. The turns themselves are kept by the caller, so that a floor is cheap to copy.
class Floor {
 public:
  explicit Floor(const Sketch& sketch);

  bool can_take(GroupId id, Solution::Choice choice) const;
  /// When the group's next visit would start. It must be able to.
  Time start_of(GroupId id, Solution::Choice choice, const Turns& turns) const;
  /// Writes the next of `turns`, which must have room for it.
  void take(GroupId id, Solution::Choice choice, Turns& turns);

  std::size_t taken() const { return taken_; }
  std::size_t turns_of(GroupId id) const { return groups_[id].turns; }
  Time makespan() const { return makespan_; }
  Score score(const Turns& turns) const;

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
      blocker = time > start ? turn : blocker;
      start = std::max(start, time);
    }
  };

  struct Standing {
    std::uint32_t turns = 0;
    std::uint32_t places_left = 0;
    TurnId latest;
    TurnId last_to_end;
  };

  struct Cell {
    double value = 0;
    Mark changed;
    Mark touched;
  };

  Timing time(const Group& group, const Visit& visit, const Standing& standing, Solution::Choice choice,
              const Turns& turns) const;
  void time_stay(const Visit& visit, Timing& timing, const Turns& turns) const;
  void occupy(const Hold& hold, Time start, TurnId turn);

  const Sketch* sketch_;
  std::size_t taken_ = 0;
  Time makespan_;
  IdVector<GroupId, Standing> groups_;
  std::vector<Mark> lanes_;
  IdVector<SharedId, Cell> cells_;
  IdVector<MoverId, TurnId> last_stays_;
};

std::size_t count_turns(const Sketch& sketch);

}  // namespace weft::improve
