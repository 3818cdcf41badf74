#include "bounds.hpp"
#include "contest.hpp"

namespace weft::improve {

Time value_of(const placement::Schedule& schedule, Objective objective) {
  return sums_finishes(objective) ? schedule.total_finish() : schedule.makespan();
}

Improvement improve(const Brief& brief, Time to_beat) {
  Contest contest(brief, to_beat);
  if (brief.effort <= 0 || brief.requests.empty()) {
    return {};
  }
  contest.raise_bound(bound_by_hierarchy(brief.model, brief.requests, contest.measure()));
  if (!contest.is_over() && !search_sketch(contest) && !contest.is_over()) {
    search_by_reinsertion(contest, brief.effort);
  }
  return std::move(contest).result();
}

std::unique_ptr<placement::Schedule> dispatch(Brief brief) {
  brief.effort = 0;
  Contest contest(brief, Time::infinity());
  search_sketch(contest);
  return std::move(contest).result().schedule;
}

}  // namespace weft::improve
