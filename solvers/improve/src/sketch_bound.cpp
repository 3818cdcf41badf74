#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "bounds.hpp"

namespace weft::improve {
namespace {

constexpr std::size_t most_sets = 200;

/// Shared resources and movers, numbered together.
using Hands = std::set<std::size_t>;

class SketchBound {
 public:
  explicit SketchBound(const Sketch& sketch)
      : sketch_(sketch),
        heads_(sketch.groups.size()),
        lengths_(sketch.groups.size()),
        tails_(sketch.groups.size()) {
    carries_one_load_ = carries_one_load();
    for (const GroupId id : sketch.traced) {
      const Group& group = sketch.groups[id];
      heads_[id] = group.release;
      for (const GroupId earlier : group.after) {
        heads_[id] = std::max(heads_[id], ends_[earlier]);
      }
      ends_[id] = lengths_[id] = Time::infinity();
      for (const Variant& variant : group.variants) {
        ends_[id] = std::min(ends_[id], starts_of(variant, heads_[id], true).back());
        lengths_[id] = std::min(lengths_[id], starts_of(variant, {}, false).back());
      }
    }
    for (auto id = sketch.traced.rbegin(); id != sketch.traced.rend(); ++id) {
      for (const GroupId earlier : sketch.groups[*id].after) {
        tails_[earlier] = std::max(tails_[earlier], std::min(lengths_[*id] + tails_[*id], Time::infinity()));
      }
    }
  }

  Time total_finish() const {
    std::map<RequestId, Time> finishes;
    for (const GroupId id : sketch_.traced) {
      Time& finish = finishes[sketch_.groups[id].request];
      finish = std::max(finish, lengths_[id] > Time{} ? ends_[id] : Time{});
    }
    return std::accumulate(finishes.begin(), finishes.end(), Time{}, [](Time sum, const auto& entry) {
      return std::min(sum + entry.second, Time::infinity());
    });
  }

  Time makespan() const {
    Time bound;
    for (const GroupId id : sketch_.traced) {
      bound = std::max(bound, lengths_[id] > Time{} ? ends_[id] : Time{});
    }
    for (const Hands& hands : sets_of_hands()) {
      bound = std::max(bound, by_load(hands));
    }
    return bound;
  }

 private:
  std::size_t hand_of(MoverId mover) const { return sketch_.resources.size() + mover.index(); }

  Time least_travel(MoverId mover, const Few<PlaceId>& from, const Few<PlaceId>& to) const {
    Time least = from.empty() || to.empty() ? Time{} : Time::infinity();
    for (const PlaceId source : from) {
      for (const PlaceId target : to) {
        least = std::min(least, sketch_.terrain->travel(mover, source, target));
      }
    }
    return least;
  }

  Time travel_before(const Variant& variant, std::size_t index) const {
    const Visit& visit = variant.visits[index];
    return index > 0 && visit.mover.valid() && variant.visits[index - 1].mover == visit.mover
               ? least_travel(visit.mover, variant.visits[index - 1].places, visit.places)
               : Time{};
  }

  /// The earliest start of each visit, and then the variant's end.
  std::vector<Time> starts_of(const Variant& variant, Time head, bool from_the_start) const {
    std::vector<Time> starts;
    Time end = head;
    for (const Visit& visit : variant.visits) {
      Time start = head;
      for (const Lag& lag : visit.lags) {
        start = std::max(start, starts[lag.visit] + lag.gap);
      }
      if (visit.mover.valid() && from_the_start) {
        start = std::max(
            start, least_travel(visit.mover, {sketch_.terrain->movers[visit.mover].start}, visit.places) -
                       visit.stay.from);
      }
      if (const Time travel = travel_before(variant, starts.size()); travel > Time{}) {
        start = std::max(
            start, starts.back() + variant.visits[starts.size() - 1].stay.until + travel - visit.stay.from);
      }
      starts.push_back(std::min(start, Time::infinity()));
      end = std::max(end, starts.back() + visit.length);
    }
    starts.push_back(end);
    return starts;
  }

  /// Whether each group sets a cell of its mover to an object of its own at its first visit, and asks for it
  /// at its second and last. Then no mover can serve two groups with one journey.
  bool carries_one_load() const {
    std::map<MoverId, SharedId> grips;
    std::map<double, RequestId> loads;
    const auto holds_a_load = [&](const Group& group, const Variant& variant) {
      if (variant.visits.size() != 2 || !variant.visits[0].mover.valid() ||
          variant.visits[0].mover != variant.visits[1].mover) {
        return false;
      }
      return std::ranges::any_of(variant.visits[0].accesses, [&](const Access& taken) {
        const auto asked = std::ranges::find(variant.visits[1].accesses, taken.shared, &Access::shared);
        return taken.change == Access::Change::set && asked != variant.visits[1].accesses.end() &&
               asked->by_equality && asked->least == taken.amount &&
               grips.try_emplace(variant.visits[0].mover, taken.shared).first->second == taken.shared &&
               loads.try_emplace(taken.amount, group.request).first->second == group.request;
      });
    };
    return std::ranges::all_of(sketch_.traced, [&](GroupId id) {
      return std::ranges::all_of(sketch_.groups[id].variants, [&](const Variant& variant) {
        return holds_a_load(sketch_.groups[id], variant);
      });
    });
  }

  /// Calls `use(hand, visit index, offsets)`.
  template <class Use>
  void for_each_use(const Variant& variant, const Use& use) const {
    for (std::size_t index = 0; index < variant.visits.size(); ++index) {
      const Visit& visit = variant.visits[index];
      for (const Hold& hold : visit.holds) {
        use(hold.resource.index(), index, hold.during);
      }
      if (visit.mover.valid()) {
        use(hand_of(visit.mover), index,
            Offsets{visit.stay.from - (carries_one_load_ ? travel_before(variant, index) : Time{}),
                    visit.stay.until});
      }
    }
  }

  /// Each hand alone, all of them, and those that stand in for each other in some group.
  std::set<Hands> sets_of_hands() const {
    std::set<Hands> sets;
    Hands all;
    for (const GroupId id : sketch_.traced) {
      std::map<std::size_t, Hands> by_role;
      for (const Variant& variant : sketch_.groups[id].variants) {
        std::size_t role = 0;
        for_each_use(variant, [&](std::size_t hand, std::size_t /*visit*/, Offsets /*during*/) {
          by_role[role++].insert(hand);
          all.insert(hand);
        });
      }
      for (auto role = by_role.begin(); role != by_role.end() && sets.size() < most_sets; ++role) {
        sets.insert(role->second);
      }
    }
    for (auto hand = all.begin(); hand != all.end() && sets.size() < 2 * most_sets; ++hand) {
      sets.insert({*hand});
    }
    sets.insert(all);
    return sets;
  }

  /// The work that cannot avoid these hands, shared evenly, with the least that must come before and after.
  Time by_load(const Hands& hands) const {
    Time work;
    Time head = Time::infinity();
    Time tail = Time::infinity();
    for (const GroupId id : sketch_.traced) {
      Time least = Time::infinity();
      Time own_head = Time::infinity();
      Time own_tail = Time::infinity();
      for (const Variant& variant : sketch_.groups[id].variants) {
        const std::vector<Time> starts = starts_of(variant, heads_[id], true);
        Time sum;
        for_each_use(variant, [&](std::size_t hand, std::size_t visit, Offsets during) {
          if (hands.contains(hand)) {
            sum += during.until - during.from;
            own_head = std::min(own_head, starts[visit] + during.from);
            own_tail = std::min(own_tail, tails_[id]);
          }
        });
        least = std::min(least, sum);
      }
      if (least > Time{}) {
        work = std::min(work + least, Time::infinity());
        head = std::min(head, own_head);
        tail = std::min(tail, own_tail);
      }
    }
    std::int64_t lanes = 0;
    for (const std::size_t hand : hands) {
      lanes += hand < sketch_.resources.size()
                   ? static_cast<std::int64_t>(sketch_.resources[SharedId{hand}].lanes)
                   : 1;
    }
    return work > Time{} ? std::max(head, Time{}) + Time::ticks((work.count() + lanes - 1) / lanes) + tail
                         : Time{};
  }

  const Sketch& sketch_;
  bool carries_one_load_ = false;
  IdVector<GroupId, Time> heads_;
  IdVector<GroupId, Time> lengths_;
  IdVector<GroupId, Time> tails_;
  IdVector<GroupId, Time> ends_ = heads_;
};

/// Every earliest time is a sum of these, so a bound can be rounded up to a multiple of their divisor.
std::int64_t common_divisor(const Sketch& sketch) {
  std::int64_t divisor = 0;
  const auto include = [&](Time time) { divisor = std::gcd(divisor, time.count()); };
  for (const GroupId id : sketch.traced) {
    include(sketch.groups[id].release);
    for (const Variant& variant : sketch.groups[id].variants) {
      for (const Visit& visit : variant.visits) {
        if (variant.steps.size() > variant.visits.size() || !visit.accesses.empty() || visit.mover.valid()) {
          return 1;
        }
        include(visit.length);
        std::ranges::for_each(visit.lags, include, &Lag::gap);
      }
    }
  }
  return std::max<std::int64_t>(divisor, 1);
}

}  // namespace

Time bound_by_sketch(const Sketch& sketch, Measure measure) {
  if (!sketch.is_closed || (sketch.terrain != nullptr && !sketch.terrain->is_optimistic)) {
    return {};
  }
  const SketchBound bounds(sketch);
  const Time bound = measure == Measure::makespan ? bounds.makespan() : bounds.total_finish();
  const std::int64_t divisor = common_divisor(sketch);
  return Time::ticks((bound.count() + divisor - 1) / divisor * divisor);
}

}  // namespace weft::improve
