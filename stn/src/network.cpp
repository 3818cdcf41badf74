#include <algorithm>
#include <queue>
#include <unordered_map>

#include <weft/stn/network.hpp>

namespace weft::stn {

Network::Network(Trail& trail) : trail_(trail), points_(trail), edges_(trail) {
  add_point();
}

PointId Network::add_point() {
  return points_.add({});
}

void Network::remove_points(std::span<const PointId> points) {
  std::vector<ConstraintId> touching;
  for (const PointId point : points) {
    for (ConstraintId id = points_[point].first_out; id.valid(); id = edges_[id].out.next) {
      touching.push_back(id);
    }
    for (ConstraintId id = points_[point].first_in; id.valid(); id = edges_[id].in.next) {
      touching.push_back(id);
    }
  }
  std::ranges::sort(touching);
  touching.erase(std::ranges::unique(touching).begin(), touching.end());
  retract(touching);
  for (const PointId point : points) {
    points_.release(point);
  }
}

void Network::enlist(ConstraintId id, ConstraintId& head, Neighbours Edge::*list) {
  if (head.valid()) {
    (edges_.edit(head).*list).previous = id;
  }
  head = id;
}

void Network::delist(ConstraintId id, PointId owner, ConstraintId Point::*head, Neighbours Edge::*list) {
  const Neighbours around = edges_[id].*list;
  if (around.previous.valid()) {
    (edges_.edit(around.previous).*list).next = around.next;
  } else {
    points_.edit(owner).*head = around.next;
  }
  if (around.next.valid()) {
    (edges_.edit(around.next).*list).previous = around.previous;
  }
}

/// Queues the push along an edge, if it is one. `baseline` gives a point's time in a consistent
/// schedule, against which pushes are ranked.
template <class Baseline>
void Network::offer(ConstraintId via, Baseline baseline) {
  const Constraint& constraint = edges_[via].constraint;
  const Time time = earliest(constraint.from) + constraint.gap;
  if (time > earliest(constraint.to)) {
    queue_.push_back({time - baseline(constraint.to), time, via});
    std::push_heap(queue_.begin(), queue_.end());
  }
}

/// Carries out the queued pushes. Returns the edge that would move `source` or the origin, or a point
/// past the limit, if there is one.
template <class Baseline>
ConstraintId Network::spread(PointId source, Baseline baseline) {
  while (!queue_.empty()) {
    std::pop_heap(queue_.begin(), queue_.end());
    const Push push = queue_.back();
    queue_.pop_back();
    const PointId target = edges_[push.via].constraint.to;
    if (push.time <= earliest(target)) {
      continue;
    }
    if (points_[target].fixed && lenient_) {
      Constraint& constraint = edges_.edit(push.via).constraint;
      constraint.gap = std::min(constraint.gap, earliest(target) - earliest(constraint.from));
      continue;
    }
    if (target == source || target == origin || points_[target].fixed || push.time > Time::limit()) {
      queue_.clear();
      return push.via;
    }
    Point& point = points_.edit(target);
    point.earliest = push.time;
    point.support = push.via;
    for (ConstraintId id = point.first_out; id.valid(); id = edges_[id].out.next) {
      offer(id, baseline);
    }
  }
  return {};
}

ConstraintId Network::add(const Constraint& constraint, Conflict* why) {
  Checkpoint trial(trail_);
  const ConstraintId id = edges_.add({.constraint = constraint,
                                      .out = {.next = points_[constraint.from].first_out},
                                      .in = {.next = points_[constraint.to].first_in}});
  enlist(id, points_.edit(constraint.from).first_out, &Edge::out);
  enlist(id, points_.edit(constraint.to).first_in, &Edge::in);

  const auto current = [this](PointId point) { return earliest(point); };
  offer(id, current);
  if (const ConstraintId closing = spread(constraint.from, current); closing.valid()) {
    if (why != nullptr) {
      *why = explain(closing);
    }
    return {};
  }
  trial.keep();
  return id;
}

/// Follows supports backward from the edge that could not push, until the walk meets itself.
Conflict Network::explain(ConstraintId closing) const {
  const Constraint& last = edges_[closing].constraint;
  std::vector<Constraint> walk;
  if (last.to != origin && earliest(last.from) + last.gap > Time::limit()) {
    walk.push_back({last.to, origin, -Time::limit()});
  }
  walk.push_back(last);

  std::unordered_map<PointId, std::size_t> entered_by;
  for (std::size_t i = 0; i < walk.size(); ++i) {
    entered_by.emplace(walk[i].to, i);
  }
  while (!entered_by.contains(walk.back().from)) {
    const PointId point = walk.back().from;
    const ConstraintId support = points_[point].support;
    entered_by.emplace(point, walk.size());
    walk.push_back(support.valid() ? edges_[support].constraint : Constraint{origin, point, {}});
  }
  const auto outside = static_cast<std::ptrdiff_t>(entered_by[walk.back().from]);
  return {{walk.rbegin(), walk.rend() - outside}};
}

/// Sends the roots, and all that they support, back to time zero. Returns those points.
std::vector<PointId> Network::reset_dependents(std::vector<PointId> roots) {
  former_times_.resize(points_.id_count());
  for (std::size_t next = 0; next < roots.size(); ++next) {
    Point& point = points_.edit(roots[next]);
    former_times_[roots[next]] = std::exchange(point.earliest, {});
    point.support = {};
    for (ConstraintId id = point.first_out; id.valid(); id = edges_[id].out.next) {
      if (const PointId target = edges_[id].constraint.to; points_[target].support == id) {
        roots.push_back(target);
      }
    }
  }
  return roots;
}

void Network::retract(std::span<const ConstraintId> constraints) {
  std::vector<PointId> unsupported;
  for (const ConstraintId id : constraints) {
    const Constraint constraint = edges_[id].constraint;
    if (points_[constraint.to].support == id) {
      unsupported.push_back(constraint.to);
    }
    delist(id, constraint.from, &Point::first_out, &Edge::out);
    delist(id, constraint.to, &Point::first_in, &Edge::in);
    edges_.release(id);
  }
  raise(reset_dependents(std::move(unsupported)));
}

void Network::raise(const std::vector<PointId>& reset) {
  const auto former = [this](PointId point) { return former_times_[point]; };
  for (const PointId point : reset) {
    for_each_into(point, [&](ConstraintId id) { offer(id, former); });
  }
  spread({}, former);
}

bool Network::fix(PointId point, Time time) {
  const Leniency leniency(*this);
  const Time planned = earliest(point);
  const auto pin = [&] {
    Point& fixed = points_.edit(point);
    fixed.earliest = time;
    fixed.support = {};
    fixed.fixed = true;
  };
  if (time < planned) {
    const std::vector<PointId> reset = reset_dependents({point});
    pin();
    raise(reset);
    return true;
  }
  Checkpoint trial(trail_);
  pin();
  if (time > planned) {
    const auto current = [this](PointId other) { return earliest(other); };
    for_each_out_of(point, [&](ConstraintId id) { offer(id, current); });
    if (spread({}, current).valid()) {
      return false;
    }
  }
  trial.keep();
  return true;
}

IdVector<PointId, Time> Network::latest_times() const {
  // Dijkstra backward from the origin: measured from the earliest times, no edge is negative.
  using Entry = std::pair<Time, PointId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> by_slack;
  IdVector<PointId, Time> latest(points_.id_count(), Time::infinity());
  for (const PointId point : points_.ids()) {
    if (point == origin || is_fixed(point)) {
      latest[point] = earliest(point);
      by_slack.emplace(Time{}, point);
    }
  }
  while (!by_slack.empty()) {
    const auto [slack, point] = by_slack.top();
    by_slack.pop();
    if (slack > latest[point] - earliest(point)) {
      continue;
    }
    for (ConstraintId id = points_[point].first_in; id.valid(); id = edges_[id].in.next) {
      const Constraint& constraint = edges_[id].constraint;
      if (const Time time = latest[point] - constraint.gap; time < latest[constraint.from]) {
        latest[constraint.from] = time;
        by_slack.emplace(time - earliest(constraint.from), constraint.from);
      }
    }
  }
  return latest;
}

}  // namespace weft::stn
