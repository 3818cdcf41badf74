#include "events.hpp"

#include <tuple>

namespace weft::validation {

Events::Events(const Problem& problem, const Plan& plan) : extents_(plan.actions.size()) {
  for (const TimedFact& timed : problem.timed_facts) {
    timed_facts_.push_back(&timed);
  }
  std::ranges::stable_sort(timed_facts_, {}, &TimedFact::time);

  const std::vector<Event> others = events_between_starts(plan);
  events_.reserve(2 * plan.actions.size() + timed_facts_.size());
  auto pending = others.begin();
  for (const StepId step : plan.actions.ids()) {
    const PlannedAction& action = plan.actions[step];
    for (; pending != others.end() && pending->time <= action.start; ++pending) {
      events_.add(*pending);
    }
    events_.add({action.start, step, Event::Kind::start});
    if (action.duration == Time{}) {
      events_.add({action.start, step, Event::Kind::instant_end});
    }
  }
  events_.insert(events_.end(), pending, others.end());

  for (const StateId state : ids()) {
    if (const StepId step = events_[state].step; step.valid()) {
      extents_[step].cover({state, next(state)});
    }
  }
}

std::vector<Event> Events::events_between_starts(const Plan& plan) const {
  std::vector<Event> events;
  for (const TimedFact* timed : timed_facts_) {
    if (events.empty() || events.back().time != timed->time) {
      events.push_back({timed->time, {}, Event::Kind::timed_facts});
    }
  }
  for (const StepId step : plan.actions.ids()) {
    if (const PlannedAction& action = plan.actions[step]; action.duration > Time{}) {
      events.push_back({action.end(), step, Event::Kind::end});
    }
  }
  std::ranges::stable_sort(events, [](const Event& left, const Event& right) {
    return std::tie(left.time, left.kind) < std::tie(right.time, right.kind);
  });
  return events;
}

std::span<const TimedFact* const> Events::facts_at(Time time) const {
  const auto [from, to] = std::ranges::equal_range(timed_facts_, time, {}, &TimedFact::time);
  return {from, to};
}

bool Events::ends_with(Extent extent, StateId later) const {
  if (later > final_state()) {
    return false;
  }
  // An instant opens with its ends, so the last event on the way speaks for all before it.
  const Event& event = events_[previous(later)];
  return event.kind == Event::Kind::end && event.time == last(extent).time;
}

}  // namespace weft::validation
