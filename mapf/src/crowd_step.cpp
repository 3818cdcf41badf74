#include "crowd_step.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

namespace weft::mapf {
namespace {

struct Wish {
  Time to_go;
  std::uint64_t tie_break = 0;
  VertexId vertex;

  auto operator<=>(const Wish&) const = default;
};

}  // namespace

CrowdStep::CrowdStep(const Instance& instance, std::uint64_t seed)
    : instance_(instance),
      random_(seed),
      occupants_(instance.graph().vertex_count()),
      claims_(instance.graph().vertex_count()) {
  for (const MoverId mover : instance.movers.ids()) {
    to_go_.add(instance.movers[mover].idle() ? nullptr : &instance.times_to_goal(mover));
  }
}

void CrowdStep::begin(const Configuration& from) {
  for (const MoverId mover : now_.ids()) {
    occupants_[now_[mover]] = {};
    if (next_[mover].valid()) {
      claims_[next_[mover]] = {};
    }
  }
  now_ = from;
  next_.assign(from.size(), {});
  for (const MoverId mover : now_.ids()) {
    occupants_[now_[mover]] = mover;
    if (!instance_.movers[mover].mobile()) {
      claim(mover, now_[mover]);
    }
  }
}

bool CrowdStep::force(MoverId mover, VertexId to) {
  if (!is_open(mover, to) || (to != now_[mover] && !can_move(mover, to))) {
    return false;
  }
  claim(mover, to);
  return true;
}

bool CrowdStep::complete(std::span<const MoverId> order) {
  for (const MoverId mover : order) {
    if (!next_[mover].valid() && !decide(mover)) {
      return false;
    }
  }
  return true;
}

bool CrowdStep::can_move(MoverId mover, VertexId to) const {
  return instance_.network.move_time(instance_.movers[mover].profile, now_[mover], to).finite() &&
         to_go(mover, to).finite();
}

/// No rule lets two movers swap places. On a rail no longer cycle can turn either, since each mover on it
/// would need its target free beforehand.
bool CrowdStep::is_open(MoverId mover, VertexId to) const {
  if (claims_[to].valid()) {
    return false;
  }
  for (MoverId ahead = occupants_[to]; ahead.valid() && next_[ahead].valid() && ahead != mover;) {
    if (next_[ahead] == now_[mover]) {
      return false;
    }
    const bool goes_on = instance_.network.rule() == Rule::rail && next_[ahead] != now_[ahead];
    ahead = goes_on ? occupants_[next_[ahead]] : MoverId{};
  }
  return true;
}

void CrowdStep::claim(MoverId mover, VertexId to) {
  next_[mover] = to;
  claims_[to] = mover;
}

/// On false the mover stays, and takes its vertex back from whoever has claimed it.
bool CrowdStep::decide(MoverId mover) {
  const VertexId here = now_[mover];
  boost::container::small_vector<Wish, 8> wishes{{.to_go = to_go(mover, here), .vertex = here}};
  for (const EdgeId edge : instance_.graph().edges_from(here)) {
    const VertexId to = instance_.network.target(edge);
    if (instance_.times(mover)[edge].finite() && to_go(mover, to).finite()) {
      wishes.push_back({.to_go = to_go(mover, to), .tie_break = random_.bits() | 1U, .vertex = to});
    }
  }
  std::ranges::sort(wishes);
  const MoverId follower = find_follower(mover, wishes.front().vertex);
  if (follower.valid()) {
    std::ranges::reverse(wishes);
  }

  for (const Wish& wish : wishes) {
    if (!is_open(mover, wish.vertex)) {
      continue;
    }
    claim(mover, wish.vertex);
    if (const MoverId other = occupants_[wish.vertex];
        other.valid() && !next_[other].valid() && !decide(other)) {
      continue;
    }
    if (follower.valid() && &wish == &wishes.front() && !next_[follower].valid()) {
      force(follower, here);
    }
    return true;
  }
  claim(mover, here);
  return false;
}

/// The mover that this one should draw after it, instead of going where it wants; no id if there is none.
MoverId CrowdStep::find_follower(MoverId mover, VertexId wanted) const {
  const VertexId here = now_[mover];
  if (wanted == here) {
    return {};
  }
  const MoverId ahead = occupants_[wanted];
  MoverId follower;
  if (ahead.valid() && !next_[ahead].valid() && must_change_places(mover, ahead, here, wanted)) {
    follower = ahead;
  }
  // Or it is about to enter a passage in front of one that has to go in first.
  for (const VertexId beside : instance_.network.neighbours(here)) {
    const MoverId other = occupants_[beside];
    if (!follower.valid() && other.valid() && beside != wanted &&
        must_change_places(other, mover, here, wanted)) {
      follower = other;
    }
  }
  return follower.valid() && leads_to_junction(wanted, here) ? follower : MoverId{};
}

CrowdStep::Onward CrowdStep::onward(VertexId from, VertexId at) const {
  Onward result;
  for (const VertexId vertex : instance_.network.neighbours(at)) {
    const MoverId resident = occupants_[vertex];
    const bool filled = instance_.network.neighbours(vertex).size() == 1 && resident.valid() &&
                        instance_.movers[resident].goal == vertex;
    if (vertex != from && !filled) {
      result = {.ways = result.ways + 1, .vertex = vertex};
    }
  }
  return result;
}

/// Whether pushing as far as the pusher wants to go passes no junction, and leaves the other wanting to
/// return.
bool CrowdStep::must_change_places(MoverId pusher, MoverId pushed, VertexId behind, VertexId ahead) const {
  while (to_go(pusher, ahead) < to_go(pusher, behind)) {
    const Onward beyond = onward(behind, ahead);
    if (beyond.ways > 1) {
      return false;
    }
    if (beyond.ways == 0) {
      break;
    }
    behind = std::exchange(ahead, beyond.vertex);
  }
  return to_go(pushed, behind) < to_go(pushed, ahead) &&
         (behind == instance_.movers[pusher].goal || to_go(pusher, ahead) < to_go(pusher, behind));
}

bool CrowdStep::leads_to_junction(VertexId from, VertexId at) const {
  for (const VertexId origin = from; at != origin;) {
    const Onward beyond = onward(from, at);
    if (beyond.ways != 1) {
      return beyond.ways > 1;
    }
    from = std::exchange(at, beyond.vertex);
  }
  return false;
}

}  // namespace weft::mapf
