#include "export.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "listing.hpp"

namespace weft::placement {
namespace {

class Exporter {
 public:
  explicit Exporter(const PartialPlan& partial) : partial_(partial), places_(partial.network.point_count()) {
    places_[stn::Network::origin] = PlanPoint{};
  }

  Plan run() && {
    add_actions();
    add_bounds_into(stn::Network::origin);
    for (const stn::PointId point : places_.ids()) {
      if (places_[point] && places_[point]->step.valid()) {
        add_bounds_into(point);
      } else if (partial_.network.is_fixed(point)) {
        add_bounds_into(point, -partial_.earliest(point));
      }
    }
    merge_bounds();
    for (const NodeId root : partial_.roots) {
      plan_.requests.push_back(partial_.tree.export_request(root, leaves_, plan_));
    }
    std::ranges::sort(plan_.requests, {}, &PlannedRequest::request);
    return std::move(plan_);
  }

 private:
  void add_actions() {
    const IdVector<stn::PointId, Time> latest = partial_.network.latest_times();
    plan_.actions.reserve(partial_.steps.size());
    for (const StepIndex index : list_in_time(partial_).order) {
      const Step& step = partial_.steps[index];
      if (!step.action.valid()) {
        continue;
      }
      const StepId id =
          plan_.actions.add({.action = step.action,
                             .args = {step.args.begin(), step.args.end()},
                             .start = partial_.earliest(step.start),
                             .duration = partial_.earliest(step.end) - partial_.earliest(step.start),
                             .latest_start = latest[step.start],
                             .request = step.request,
                             .repair = step.is_repair() && !step.was_work,
                             .number = step.number,
                             .phase = step.phase});
      places_[step.start] = {id, Endpoint::start};
      places_[step.end] = {id, Endpoint::end};
      if (step.phase == Phase::running) {
        const Time start = plan_.actions[id].start;
        plan_.constraints.push_back({{}, {id}, start, start});
      } else if (!step.is_repair()) {
        leaves_.emplace_back(step.leaf.node, id);
      }
    }
    std::ranges::sort(leaves_);
  }

  /// Walks backward through the points of tasks and timed facts to the nearest ends of actions. A point that
  /// is past stands for time zero, with an offset.
  void add_bounds_into(stn::PointId target, Time offset = {}) {
    const PlanPoint to = places_[target].value_or(PlanPoint{});
    longest_.clear();
    open_.assign({{target, offset}});
    while (!open_.empty()) {
      const auto [point, gap] = open_.back();
      open_.pop_back();
      partial_.network.for_each_into(point, [&, gap = gap](stn::ConstraintId id) {
        const stn::Constraint& constraint = partial_.network[id];
        const Time total = gap + constraint.gap;
        if (places_[constraint.from]) {
          add_bound(*places_[constraint.from], to, total);
        } else if (partial_.network.is_fixed(constraint.from)) {
          add_bound({}, to, total + partial_.earliest(constraint.from));
        } else if (const auto [known, is_new] = longest_.try_emplace(constraint.from, total);
                   is_new || known->second < total) {
          known->second = total;
          open_.emplace_back(constraint.from, total);
        }
      });
    }
  }

  void add_bound(PlanPoint from, PlanPoint to, Time gap) {
    if (from.step.valid() && to.step.valid() && from.step < to.step && from.endpoint == Endpoint::end &&
        to.endpoint == Endpoint::start && gap >= Time{}) {
      plan_.actions[to.step].after.push_back(from.step);
    }
    // Each pair of points is listed once, from time zero or else from the earlier action.
    if (from != to) {
      const bool forward = !from.step.valid() || (to.step.valid() && from < to);
      plan_.constraints.push_back(forward ? PlanConstraint{.from = from, .to = to, .min = gap}
                                          : PlanConstraint{.from = to, .to = from, .max = -gap});
    }
  }

  void merge_bounds() {
    for (PlannedAction& action : plan_.actions) {
      std::ranges::sort(action.after);
      action.after.erase(std::ranges::unique(action.after).begin(), action.after.end());
    }
    std::vector<PlanConstraint>& all = plan_.constraints;
    std::ranges::sort(all, {}, [](const PlanConstraint& one) { return std::tie(one.to, one.from); });
    std::size_t kept = 0;
    for (const PlanConstraint& next : all) {
      if (kept > 0 && all[kept - 1].from == next.from && all[kept - 1].to == next.to) {
        all[kept - 1].min = std::max(all[kept - 1].min, next.min);
        all[kept - 1].max = std::min(all[kept - 1].max, next.max);
      } else {
        all[kept++] = next;
      }
    }
    all.resize(kept);
  }

  const PartialPlan& partial_;
  Plan plan_;
  IdVector<stn::PointId, std::optional<PlanPoint>> places_;
  htn::Tree::Leaves leaves_;
  std::vector<std::pair<stn::PointId, Time>> open_;
  std::unordered_map<stn::PointId, Time> longest_;
};

}  // namespace

Plan export_plan(const PartialPlan& partial) {
  return Exporter(partial).run();
}

}  // namespace weft::placement
