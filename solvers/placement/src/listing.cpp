#include "listing.hpp"

#include <algorithm>

namespace weft::placement {
namespace {

/// Depth first backward over the constraints among simultaneous points; a step follows all that it reaches.
class Lister {
 public:
  Lister(const PartialPlan& plan, StepIndex first)
      : plan_(plan),
        starting_at_(plan.network.point_count()),
        marks_(plan.network.point_count(), Mark::fresh) {
    std::fill_n(marks_.begin(), plan.fixed_points, Mark::done);
    for (std::size_t index = first.index(); index < plan.steps.size(); ++index) {
      const Step& step = plan.steps[StepIndex{index}];
      if (step.phase == Phase::done) {
        continue;
      }
      by_start_.push_back({plan.earliest(step.start), step.phase == Phase::planned,
                           step.number == ActionNumber{}, step.number, StepIndex{index}});
      starting_at_[step.start] = StepIndex{index};
      // What ends at a time comes before all that starts then.
      marks_[step.end] = plan.timelines[step.token].instant() ? Mark::fresh : Mark::done;
    }
    std::ranges::sort(by_start_, std::less{});
  }

  Listing run() && {
    for (const Turn& turn : by_start_) {
      for (stack_.push_back(plan_.steps[turn.index].start); !stack_.empty();) {
        const stn::PointId point = stack_.back();
        if (marks_[point] == Mark::fresh) {
          open(point, turn.time);
          continue;
        }
        if (std::exchange(marks_[point], Mark::done) == Mark::open && starting_at_[point].valid()) {
          listing_.order.push_back(starting_at_[point]);
        }
        stack_.pop_back();
      }
    }
    return std::move(listing_);
  }

 private:
  enum class Mark : char { fresh, open, done };
  /// Numbers break ties, so that a plan that is made again from its ledger reads the same.
  struct Turn {
    Time time;
    bool is_planned = false;
    bool is_new = false;
    ActionNumber number{};
    StepIndex index;

    bool operator<(const Turn& other) const {
      return std::tie(time, is_planned, is_new, number, index) <
             std::tie(other.time, other.is_planned, other.is_new, other.number, other.index);
    }
  };

  void open(stn::PointId point, Time time) {
    marks_[point] = Mark::open;
    if (plan_.network.is_fixed(point)) {
      return;
    }
    const stn::PointId own_end =
        starting_at_[point].valid() ? plan_.steps[starting_at_[point]].end : stn::PointId{};
    plan_.network.for_each_into(point, [&](stn::ConstraintId id) {
      const stn::Constraint& constraint = plan_.network[id];
      if (constraint.gap != Time{} || plan_.earliest(constraint.from) != time || plan_.times.is_loose(id) ||
          constraint.from == own_end) {
        return;
      }
      listing_.circular = listing_.circular || marks_[constraint.from] == Mark::open;
      if (marks_[constraint.from] == Mark::fresh) {
        stack_.push_back(constraint.from);
      }
    });
  }

  const PartialPlan& plan_;
  IdVector<stn::PointId, StepIndex> starting_at_;
  IdVector<stn::PointId, Mark> marks_;
  std::vector<Turn> by_start_;
  std::vector<stn::PointId> stack_;
  Listing listing_;
};

}  // namespace

Listing list_in_time(const PartialPlan& plan, StepIndex first) {
  return Lister(plan, first).run();
}

}  // namespace weft::placement
