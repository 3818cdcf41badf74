#include "slack.hpp"

#include <weft/core/error.hpp>
#include <weft/stn/network.hpp>

namespace weft::page {
namespace {

/// A point for each action, whose time is that action's delay. No delay at all keeps every constraint, so
/// building the network never propagates.
class DelayNetwork {
 public:
  explicit DelayNetwork(const Plan& plan) : plan_(plan), network_(trail_) {
    const Time makespan = plan.makespan();
    for (const PlannedAction& action : plan.actions) {
      const StepId step = points_.add(network_.add_point());
      require({step, Endpoint::end}, {}, -makespan);
      require({step, Endpoint::start}, {}, -action.latest_start);
    }
    for (const PlanConstraint& constraint : plan.constraints) {
      require(constraint.from, constraint.to, constraint.min);
      require(constraint.to, constraint.from, -constraint.max);
    }
  }

  IdVector<StepId, Time> longest_delays() const {
    const IdVector<stn::PointId, Time> latest = network_.latest_times();
    IdVector<StepId, Time> delays;
    for (const stn::PointId point : points_) {
      delays.add(latest[point]);
    }
    return delays;
  }

 private:
  stn::PointId point_of(PlanPoint point) const {
    return point.step.valid() ? points_[point.step] : stn::Network::origin;
  }

  Time time_of(PlanPoint point) const {
    if (!point.step.valid()) {
      return {};
    }
    const PlannedAction& action = plan_.actions[point.step];
    return point.endpoint == Endpoint::start ? action.start : action.end();
  }

  /// to - from >= gap
  void require(PlanPoint from, PlanPoint to, Time gap) {
    if (!gap.finite() || from.step == to.step) {
      return;
    }
    const Time spare = time_of(to) - time_of(from) - gap;
    if (spare < Time{} ||
        !network_.add({.from = point_of(from), .to = point_of(to), .gap = -spare}).valid()) {
      throw Fault("the plan for the page breaks one of its own constraints");
    }
  }

  const Plan& plan_;
  Trail trail_;
  stn::Network network_;
  IdVector<StepId, stn::PointId> points_;
};

}  // namespace

IdVector<StepId, Time> total_float(const Plan& plan) {
  return DelayNetwork(plan).longest_delays();
}

}  // namespace weft::page
