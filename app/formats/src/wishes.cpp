#include "wishes.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include <weft/formats/details.hpp>
#include <weft/formats/plan_file.hpp>

#include "footprint.hpp"

namespace weft::formats {
namespace {

class WishList {
 public:
  WishList(const Model& model, const Plan& plan) : model_(model), plan_(plan) {
    for (const TimedFact& fact : model.problem().timed_facts) {
      facts_.push_back(&fact);
    }
    std::ranges::stable_sort(facts_, {}, &TimedFact::time);
  }

  std::vector<Wish> gather() && {
    IdVector<StepId, char> has_length(plan_.actions.size());
    for (const PlanConstraint& constraint : plan_.constraints) {
      if (constraint.from.step.valid() && constraint.from.step == constraint.to.step) {
        has_length[constraint.from.step] = 1;
      }
      add(constraint);
    }
    for (const StepId step : plan_.actions.ids()) {
      const PlannedAction& action = plan_.actions[step];
      require({}, {step}, action.start);
      if (has_length[step] == 0) {
        add({{step}, {step, Endpoint::end}, action.duration, action.duration});
      }
    }
    return std::move(wishes_);
  }

 private:
  Footprint footprint(PlanPoint point) const { return {model_, plan_.actions[point.step], point.endpoint}; }
  bool is_instant(PlanPoint point) const { return plan_.actions[point.step].duration == Time{}; }
  /// Whether the event comes before the timed facts and the starts of its time.
  bool closes(PlanPoint point) const { return point.endpoint == Endpoint::end && !is_instant(point); }

  void require(PlanPoint from, PlanPoint to, Time gap) {
    wishes_.push_back({Wish::Kind::firm, from, to, gap, gap});
  }
  void part(Wish::Kind kind, PlanPoint from, PlanPoint to, Time gap = {}) {
    wishes_.push_back({kind, from, to, gap + epsilon, gap});
  }
  void prefer(Wish::Kind kind, PlanPoint from, PlanPoint to, Time gap) {
    wishes_.push_back({kind, from, to, gap, -Time::infinity()});
  }

  void add(const PlanConstraint& constraint) {
    const auto& [from, to, min, max] = constraint;
    if (from.step.valid() && to.step.valid() && from.step != to.step && min == Time{} && max == Time{}) {
      const bool in_order = std::tuple{!closes(from), from.step} < std::tuple{!closes(to), to.step};
      add_coincidence(in_order ? from : to, in_order ? to : from);
      return;
    }
    if (min.finite()) {
      add_bound(from, to, min);
    }
    if (max.finite()) {
      add_bound(to, from, -max);
    }
  }

  void add_bound(PlanPoint from, PlanPoint to, Time gap) {
    if (from.step != to.step && !from.step.valid()) {
      add_earliest(to, gap);
    } else if (from.step != to.step && !to.step.valid()) {
      add_latest(from, -gap);
    } else if (from.step == to.step || gap > Time{}) {
      require(from, to, gap);
    } else if (gap < Time{}) {
      prefer(Wish::Kind::sync, from, to, gap);
    } else {
      part(must_part(from, to) ? Wish::Kind::separation : Wish::Kind::margin, from, to);
    }
  }

  /// An action that waits for another's end counts whatever they touch: PDDL would need a fact to say
  /// that they share a resource, or that a method orders them.
  bool must_part(PlanPoint first, PlanPoint second) const {
    return (first.endpoint == Endpoint::end && second.endpoint == Endpoint::start) ||
           footprint(first).clashes_with(footprint(second));
  }

  /// Two events that the plan keeps at one time, as `meets` and `equals` do.
  void add_coincidence(PlanPoint first, PlanPoint second) {
    const bool parted = must_part(first, second);
    if (parted) {
      part(Wish::Kind::separation, first, second);
    }
    // Of two starts or two ends, either may be the one that the other's invariant keeps from moving.
    if (closes(first) == closes(second) && !is_instant(first) &&
        footprint(first).encloses_or_lies_in(footprint(second))) {
      require(first, second, {});
      require(second, first, {});
      return;
    }
    if (!parted) {
      prefer(Wish::Kind::sync, first, second, {});
    }
    prefer(Wish::Kind::sync, second, first, parted ? -epsilon : Time{});
  }

  /// The bound is a release, which needs no distance, unless a timed fact at that time bears on the event.
  void add_earliest(PlanPoint point, Time bound) {
    require({}, point, bound);
    for (const TimedFact* fact : facts_between(bound, bound)) {
      keep_from(*fact, point, {.from = {}, .to = point, .least = bound});
    }
  }

  /// The bound is a due date or a timed fact, and may hide a fact just behind it.
  void add_latest(PlanPoint point, Time bound) {
    prefer(Wish::Kind::deadline, point, {}, -bound);
    const Time first = closes(point) ? bound : bound + epsilon;
    for (const TimedFact* fact : facts_between(first, first + greatest_delay(plan_))) {
      keep_from(*fact, point, {.from = point, .to = {}, .least = -fact->time});
    }
  }

  void keep_from(const TimedFact& fact, PlanPoint point, const Wish& side) {
    const Footprint event = footprint(point);
    const Footprint change(fact.fact);
    const bool comes_first = side.from == point;
    if (!event.clashes_with(change)) {
      if (comes_first == closes(point) && event.encloses_or_lies_in(change)) {
        part(Wish::Kind::margin, side.from, side.to, side.least);
      }
    } else if (comes_first && !closes(point)) {
      // At the fact's own time a start would come after it.
      require(side.from, side.to, side.least + epsilon);
    } else {
      part(Wish::Kind::separation, side.from, side.to, side.least);
    }
  }

  std::span<const TimedFact* const> facts_between(Time first, Time last) const {
    return {std::ranges::lower_bound(facts_, first, {}, &TimedFact::time),
            std::ranges::upper_bound(facts_, last, {}, &TimedFact::time)};
  }

  const Model& model_;
  const Plan& plan_;
  std::vector<const TimedFact*> facts_;
  std::vector<Wish> wishes_;
};

}  // namespace

std::vector<Wish> wishes_for(const Model& model, const Plan& plan) {
  return WishList(model, plan).gather();
}

Time greatest_delay(const Plan& plan) {
  return epsilon * static_cast<std::int64_t>(2 * plan.actions.size());
}

}  // namespace weft::formats
