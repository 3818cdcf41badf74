#include "corridors.hpp"

#include <algorithm>

namespace weft::mapf {

std::optional<Branches> Corridors::split(const Instance& instance, const Conflict& conflict,
                                         const Party& first, const Party& second) {
  instance_ = &instance;
  const Mover& forward = instance.movers[first.mover];
  const Mover& backward = instance.movers[second.mover];
  if (!trace(conflict.vertex, forward, backward) &&
      !(conflict.is_swap() && trace(conflict.second.next, forward, backward))) {
    return std::nullopt;
  }
  const Stay* const first_end = next_end(first, conflict.begin());
  const Stay* const second_end = next_end(second, conflict.begin());
  if (first_end == nullptr || second_end == nullptr || first_end->vertex == second_end->vertex) {
    return std::nullopt;
  }
  if (first_end->vertex != chain_.back()) {
    std::ranges::reverse(chain_);
  }
  if (!must_cross(forward, backward)) {
    return std::nullopt;
  }
  std::optional<Branch> first_waits = give_way(first, second, second_end->arrived);
  std::ranges::reverse(chain_);
  std::optional<Branch> second_waits =
      first_waits ? give_way(second, first, first_end->arrived) : std::nullopt;
  if (!second_waits) {
    return std::nullopt;
  }
  return Branches{std::move(*first_waits), std::move(*second_waits)};
}

/// The chain stops at a goal, beyond which its mover does not go. False if it has no two ends.
bool Corridors::trace(VertexId inner, const Mover& first, const Mover& second) {
  const Network& network = instance_->network;
  if (network.neighbours(inner).size() != 2) {
    return false;
  }
  chain_.assign(1, inner);
  for (VertexId next : network.neighbours(inner)) {
    std::ranges::reverse(chain_);
    while (next != inner && next != first.goal && next != second.goal &&
           network.neighbours(next).size() == 2) {
      const auto onward = network.neighbours(next);
      const VertexId previous = chain_.back();
      chain_.push_back(next);
      next = onward[0] == previous ? onward[1] : onward[0];
    }
    if (next == inner) {
      return false;
    }
    chain_.push_back(next);
  }
  return chain_.front() != chain_.back();
}

/// The first stay at an end of the chain that is not over at that time; null if there is none.
const Stay* Corridors::next_end(const Party& party, Time from) const {
  for (std::size_t index = 0; index < party.path.size(); ++index) {
    const Stay& stay = party.path[index];
    if ((stay.vertex == chain_.front() || stay.vertex == chain_.back()) &&
        held(party.path, index).until > from) {
      return &stay;
    }
  }
  return nullptr;
}

/// Movers that start on the chain may be past each other already, or one may come there after the other has.
bool Corridors::must_cross(const Mover& forward, const Mover& backward) const {
  const auto forward_start = std::ranges::find(chain_, forward.start);
  const auto backward_start = std::ranges::find(chain_, backward.start);
  if (forward_start != chain_.end() && (forward.since > backward.ready || forward.start == chain_.back())) {
    return false;
  }
  if (backward_start != chain_.end() &&
      (backward.since > forward.ready || backward.start == chain_.front())) {
    return false;
  }
  return forward_start == chain_.end() || forward_start < backward_start;
}

/// The yielding mover is bound for the back of the chain, and the passing one reaches the front by
/// `passed_by`. Nothing if the path of the yielding mover gives way already.
std::optional<Branch> Corridors::give_way(const Party& yielding, const Party& passing, Time passed_by) {
  const Network& network = instance_->network;
  const Graph& graph = network.graph();
  const ProfileId profile = instance_->movers[yielding.mover].profile;
  const VertexId near = chain_.front();
  const VertexId far = chain_.back();

  // The one reaches the near end and leaves it; the other enters it and comes up to its last move.
  Time entry = first_arrival(passing, passing.constraints, near, passed_by) +
               network.fastest(instance_->movers[passing.mover].profile, graph.edges_from(near)) +
               network.fastest(profile, graph.edges_into(near));
  for (std::size_t index = 0; index + 2 < chain_.size(); ++index) {
    entry = std::min(entry + network.move_time(profile, chain_[index], chain_[index + 1]), Time::infinity());
  }

  detour_.assign(yielding.constraints.begin(), yielding.constraints.end());
  detour_.push_back({.kind = Constraint::Kind::keep_from_edge,
                     .mover = yielding.mover,
                     .vertex = far,
                     .source = chain_[chain_.size() - 2],
                     .interval = {-Time::infinity(), Time::infinity()}});
  const Time last_move = network.slowest(profile, graph.edges_into(far)) - network.lag();
  if (const Time round = first_arrival(yielding, detour_, far, entry + last_move); round.finite()) {
    entry = std::min(entry, round - last_move);
  }

  if (std::ranges::find(yielding.path, far, &Stay::vertex)->entered >= entry) {
    return std::nullopt;
  }
  const Interval early{-Time::infinity(), std::min(entry, Time::infinity())};
  return Branch{.mover = yielding.mover,
                .constraints = {{.mover = yielding.mover, .vertex = far, .interval = early}}};
}

/// Infinity if it is after `latest`.
Time Corridors::first_arrival(const Party& party, std::span<const Constraint> constraints, VertexId vertex,
                              Time latest) {
  const Time to_go = instance_->times_to_goal(party.mover)[vertex];
  low_level_.flood({.mover = party.mover, .constraints = constraints, .latest_arrival = latest + to_go},
                   vertex, arrivals_);
  return arrivals_[vertex];
}

}  // namespace weft::mapf
