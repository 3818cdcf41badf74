#include "brute_force.hpp"

#include <algorithm>
#include <set>

namespace weft::mapf::test {
namespace {

using Configuration = IdVector<MoverId, VertexId>;

bool at_goals(const Scene& scene, const Configuration& configuration) {
  for (const MoverId mover : scene.movers.ids()) {
    if (!scene.movers[mover].idle() && scene.movers[mover].goal != configuration[mover]) {
      return false;
    }
  }
  return true;
}

template <class Predicate>
bool reaches_goals(const Scene& scene, Predicate may_move) {
  Configuration first;
  for (const Mover& mover : scene.movers) {
    first.add(mover.start);
  }
  std::set<Configuration> seen{first};
  for (std::vector<Configuration> stack{first}; !stack.empty();) {
    const Configuration current = stack.back();
    stack.pop_back();
    if (at_goals(scene, current)) {
      return true;
    }
    for (const MoverId mover : current.ids()) {
      for (const VertexId to : scene.router.graph().vertices()) {
        Configuration next = current;
        next[mover] = to;
        if (std::ranges::count(next, to) == 1 && may_move(mover, current[mover], to) &&
            seen.insert(next).second) {
          stack.push_back(next);
        }
      }
    }
  }
  return false;
}

/// A mover that has declared itself arrived never moves again.
enum class Phase { active, arrived };

/// A mover during one tick. It stands if `from` is `to`.
struct Motion {
  VertexId from;
  VertexId to;
  std::int64_t ticks_left = 0;
  Phase phase = Phase::active;

  bool arrived() const { return phase == Phase::arrived; }
  auto operator<=>(const Motion&) const = default;
};

struct Moment {
  std::int64_t tick = 0;
  std::vector<Motion> motions;

  auto operator<=>(const Moment&) const = default;
};

/// Dijkstra's algorithm from tick 0. A tick costs one for each mover that is ready and has not arrived.
class TickSearch {
 public:
  explicit TickSearch(const Scene& scene) : scene_(scene) {
    for (const VertexId vertex : scene.router.graph().vertices()) {
      last_event_ = std::max(last_event_, scene.bookings.free_from(vertex).count());
    }
    for (const Mover& mover : scene.movers) {
      last_event_ = std::max(last_event_, (mover.mobile() ? mover.ready : mover.since).count());
    }
  }

  std::optional<Time> run() {
    Moment first;
    Time base;
    for (const Mover& mover : scene_.movers) {
      first.motions.push_back({.from = mover.start, .to = mover.start});
      const Time standing = mover.mobile() ? mover.ready : mover.since;
      base += mover.idle() ? Time{} : standing;
    }
    for (open_.emplace(base, first); !open_.empty();) {
      auto [cost, moment] = open_.extract(open_.begin()).value();
      if (finished(moment)) {
        return cost;
      }
      if (closed_.insert(moment).second) {
        choose(moment, MoverId{0}, cost);
      }
    }
    return std::nullopt;
  }

 private:
  bool finished(const Moment& moment) const {
    for (const MoverId mover : scene_.movers.ids()) {
      if (!scene_.movers[mover].idle() && !moment.motions[mover.index()].arrived()) {
        return false;
      }
    }
    return moment.tick > last_event_;
  }

  std::vector<Motion> options(MoverId id, const Motion& motion, Time now) const {
    const Mover& mover = scene_.movers[id];
    std::vector<Motion> result{motion};
    if (motion.arrived() || motion.ticks_left > 0) {
      return result;
    }
    if (motion.to == mover.goal) {
      result.push_back({.from = motion.to, .to = motion.to, .phase = Phase::arrived});
    }
    for (const VertexId to : scene_.router.graph().vertices()) {
      const Time length = scene_.move_time(id, motion.to, to);
      if (now >= mover.ready && to != motion.to && length.finite()) {
        result.push_back({.from = motion.to, .to = to, .ticks_left = length.count()});
      }
    }
    return result;
  }

  /// Whether the mover meets a reservation or one of the movers before it.
  bool collides(const Moment& moment, MoverId mover) const {
    const Time now = Time::ticks(moment.tick);
    const auto holds = [&](MoverId holder, VertexId vertex) {
      const Motion& motion = moment.motions[holder.index()];
      return scene_.movers[holder].since <= now && (motion.from == vertex || motion.to == vertex);
    };
    const auto reserved = [now](Interval interval) { return interval.from <= now && now < interval.until; };
    const Motion& motion = moment.motions[mover.index()];
    for (const VertexId vertex : {motion.from, motion.to}) {
      bool taken = std::ranges::any_of(scene_.bookings.at(vertex), reserved);
      for (const MoverId other : IdRange<MoverId>{mover.index()}) {
        taken = taken || holds(other, vertex);
      }
      if (taken && holds(mover, vertex)) {
        return true;
      }
    }
    return false;
  }

  void choose(Moment moment, MoverId id, Time cost) {
    if (id.index() == moment.motions.size()) {
      pass_tick(std::move(moment), cost);
      return;
    }
    const Mover& mover = scene_.movers[id];
    const Time now = Time::ticks(moment.tick);
    for (const Motion& option : options(id, moment.motions[id.index()], now)) {
      moment.motions[id.index()] = option;
      if (!collides(moment, id)) {
        const bool pays = !mover.idle() && !option.arrived() && now >= mover.ready;
        choose(moment, MoverId{id.index() + 1}, cost + Time::ticks(pays ? 1 : 0));
      }
    }
  }

  void pass_tick(Moment moment, Time cost) {
    // After the last event all ticks are alike, which keeps the search finite.
    moment.tick = std::min(moment.tick, last_event_) + 1;
    for (Motion& motion : moment.motions) {
      if (motion.ticks_left > 0 && --motion.ticks_left == 0) {
        motion.from = motion.to;
      }
    }
    if (!closed_.contains(moment)) {
      open_.emplace(cost, std::move(moment));
    }
  }

  const Scene& scene_;
  std::int64_t last_event_ = 0;
  std::set<std::pair<Time, Moment>> open_;
  std::set<Moment> closed_;
};

}  // namespace

std::optional<Time> least_cost(const Scene& scene) {
  return TickSearch(scene).run();
}

bool solvable(const Scene& scene) {
  return reaches_goals(scene, [&](MoverId mover, VertexId from, VertexId to) {
    return scene.movers[mover].mobile() && scene.move_time(mover, from, to).finite();
  });
}

bool solvable_without_restrictions(const Scene& scene) {
  return reaches_goals(scene, [&](MoverId /*mover*/, VertexId from, VertexId to) {
    bool open = false;
    for (const MoverId mover : scene.movers.ids()) {
      open = open || scene.move_time(mover, from, to).finite() || scene.move_time(mover, to, from).finite();
    }
    return open;
  });
}

}  // namespace weft::mapf::test
