#pragma once

#include <weft/improve/improver.hpp>

#include "annealing.hpp"

namespace weft::improve {

/// The best schedule so far, which the ways of searching compete for.
class Contest {
 public:
  Contest(const Brief& terms, Time to_beat) : brief(terms), value_(to_beat) {}

  Measure measure() const {
    return sums_finishes(brief.settings.objective) ? Measure::total_finish : Measure::makespan;
  }
  const Stop& stop() const { return brief.settings.budget.stop; }
  Time value() const { return value_; }
  Time bound() const { return result_.bound; }
  bool is_over() const { return value_ <= result_.bound || stop().reached(); }

  void raise_bound(Time bound) { result_.bound = std::max(result_.bound, bound); }
  void offer(std::unique_ptr<placement::Schedule> schedule) {
    if (const Time value = schedule ? value_of(*schedule, brief.settings.objective) : value_;
        value < value_) {
      value_ = value;
      result_.schedule = std::move(schedule);
    }
  }
  /// `in_sight` is a value that has not been turned into a schedule yet.
  void report(double share_done, Time in_sight = Time::infinity()) const {
    if (brief.on_progress) {
      brief.on_progress({std::min(value_, in_sight), result_.bound, share_done});
    }
  }
  Improvement result() && { return std::move(result_); }

  const Brief& brief;

 private:
  Time value_;
  Improvement result_;
};

/// How many chains search side by side, whatever the number of threads.
inline constexpr std::size_t chain_count = 4;

/// Returns whether the sketch has said all that there is to say.
bool search_sketch(Contest& contest);
void search_by_reinsertion(Contest& contest, double effort);

}  // namespace weft::improve
