#include "separation.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include <weft/stn/network.hpp>

namespace weft::formats {
namespace {

class Separator {
 public:
  explicit Separator(const Plan& plan) : network_(trail_), into_(2 * plan.actions.size() + 1) {
    while (starts_.size() < plan.actions.size()) {
      starts_.add(network_.add_point());
      ends_.add(network_.add_point());
    }
  }

  void grant(const Wish& wish) {
    const GrantId id = grants_.add(
        {.kind = wish.kind, .constraint = {point(wish.from), point(wish.to), wish.gap}, .least = wish.least});
    into_[point(wish.to)].push_back(id);
    std::vector<GrantId> waiting{id};
    while (!waiting.empty()) {
      Grant& next = grants_[waiting.back()];
      stn::Conflict conflict;
      next.posted = network_.add(next.constraint, &conflict);
      if (next.posted.valid()) {
        waiting.pop_back();
      } else {
        give_way(conflict, waiting);
      }
    }
  }

  Time time(PlanPoint at) const { return network_.earliest(point(at)); }

 private:
  using GrantId = Id<struct GrantTag>;

  /// As much of a wish as is left.
  struct Grant {
    Wish::Kind kind = Wish::Kind::firm;
    stn::Constraint constraint;
    Time least;
    stn::ConstraintId posted;
  };

  stn::PointId point(PlanPoint at) const {
    if (!at.step.valid()) {
      return stn::Network::origin;
    }
    return at.endpoint == Endpoint::start ? starts_[at.step] : ends_[at.step];
  }

  /// The wishes on the cycle that can still give way, the weakest first, and of those the latest.
  std::vector<GrantId> yielding(const stn::Conflict& conflict) const {
    std::vector<GrantId> found;
    for (const stn::Constraint& link : conflict.cycle) {
      // Of several equal ones the strongest counts: nothing is gained until it gives way.
      GrantId strongest;
      for (const GrantId id : into_[link.to]) {
        if (grants_[id].constraint == link && (!strongest.valid() || rank(strongest) < rank(id))) {
          strongest = id;
        }
      }
      if (strongest.valid() && rank(strongest) != Wish::Kind::firm) {
        found.push_back(strongest);
      }
    }
    std::ranges::sort(found, [this](GrantId one, GrantId other) {
      return std::tuple{rank(one), other} < std::tuple{rank(other), one};
    });
    return found;
  }

  Wish::Kind rank(GrantId id) const {
    return grants_[id].constraint.gap > grants_[id].least ? grants_[id].kind : Wish::Kind::firm;
  }

  /// Those that were in the network have to be posted again.
  void give_way(const stn::Conflict& conflict, std::vector<GrantId>& waiting) {
    const std::vector<GrantId> candidates = yielding(conflict);
    if (candidates.empty()) {
      throw Fault("the constraints of the plan contradict each other");
    }
    std::vector<stn::ConstraintId> loosened;
    Time excess = conflict.excess();
    for (auto id = candidates.begin(); id != candidates.end() && excess > Time{}; ++id) {
      Grant& grant = grants_[*id];
      const Time share = std::min(excess, grant.constraint.gap - grant.least);
      grant.constraint.gap -= share;
      excess -= share;
      if (grant.posted.valid()) {
        loosened.push_back(std::exchange(grant.posted, {}));
        waiting.push_back(*id);
      }
    }
    network_.retract(loosened);
  }

  Trail trail_;
  stn::Network network_;
  IdVector<StepId, stn::PointId> starts_;
  IdVector<StepId, stn::PointId> ends_;
  IdVector<GrantId, Grant> grants_;
  IdVector<stn::PointId, std::vector<GrantId>> into_;
};

}  // namespace

Separation separate(const Model& model, const Plan& plan) {
  std::vector<Wish> wishes = wishes_for(model, plan);
  // By the later of their two actions. Plans list actions by start.
  std::ranges::stable_sort(wishes, {}, [](const Wish& wish) {
    return std::max(wish.from.step.valid() ? wish.from.step : wish.to.step,
                    wish.to.step.valid() ? wish.to.step : wish.from.step);
  });
  Separator separator(plan);
  for (const Wish& wish : wishes) {
    separator.grant(wish);
  }

  Separation result{plan.actions, {}};
  for (const StepId step : plan.actions.ids()) {
    result.actions[step].start = separator.time({step});
    result.actions[step].duration = separator.time({step, Endpoint::end}) - separator.time({step});
  }
  std::ranges::copy_if(wishes, std::back_inserter(result.unmet), [&](const Wish& wish) {
    return separator.time(wish.to) - separator.time(wish.from) < wish.gap;
  });
  return result;
}

}  // namespace weft::formats
