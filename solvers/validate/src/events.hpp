#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::validation {

/// The state after so many events, and also the event that leaves that state. No id compares as later
/// than any state, and stands for "never".
using StateId = Id<struct StateTag>;

inline constexpr StateId initial_state{0};

inline StateId next(StateId state) {
  return StateId{state.index() + 1};
}

inline StateId previous(StateId state) {
  return StateId{state.index() - 1};
}

/// The states on either side of some actions' events.
struct Extent {
  StateId before;
  StateId after = initial_state;

  bool empty() const { return !before.valid(); }
  void cover(Extent other) {
    before = std::min(before, other.before);
    after = std::max(after, other.after);
  }
};

struct Event {
  enum class Kind : std::uint8_t {
    end,  ///< Of an action that lasts.
    timed_facts,
    start,
    instant_end,  ///< Of an action of no length.
  };

  Time time;
  StepId step;
  Kind kind = Kind::start;
};

/// A plan's events, in the order that core/plan.hpp defines. Its actions must be in start order.
class Events {
 public:
  Events(const Problem& problem, const Plan& plan);

  const Event& operator[](StateId state) const { return events_[state]; }
  IdRange<StateId> ids() const { return events_.ids(); }
  StateId final_state() const { return StateId{events_.size()}; }
  Extent extent(StepId step) const { return extents_[step]; }
  std::span<const TimedFact* const> facts_at(Time time) const;

  /// These three need an extent that is not empty.
  const Event& first(Extent extent) const { return events_[extent.before]; }
  const Event& last(Extent extent) const { return events_[previous(extent.after)]; }
  /// Whether nothing but ends at the extent's last instant lead from it to a later state.
  bool ends_with(Extent extent, StateId later) const;

 private:
  std::vector<Event> events_between_starts(const Plan& plan) const;

  std::vector<const TimedFact*> timed_facts_;
  IdVector<StateId, Event> events_;
  IdVector<StepId, Extent> extents_;
};

}  // namespace weft::validation
