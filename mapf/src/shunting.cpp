#include "shunting.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

bool gaps_are_useless(const Instance& instance) {
  if (instance.reservations.are_trails()) {
    return true;
  }
  const Time first_ready = instance.first_ready();
  for (const VertexId vertex : instance.graph().vertices()) {
    if (instance.reservations.free_from(vertex) > first_ready) {
      return false;
    }
  }
  return !instance.may_slip_through();
}

}  // namespace

Shunter::Shunter(const Tracks& tracks, Yard& yard, Passing& passing, const Graph& graph)
    : tracks_(tracks), yard_(yard), passing_(passing), ahead_(graph.vertex_count()) {}

bool Shunter::is_exact(const Instance& instance) const {
  const bool forced = tracks_.all_lines() || (tracks_.without_junctions() && instance.goal_count() == 1);
  return forced && gaps_are_useless(instance);
}

std::optional<Routes> Shunter::solve(const Instance& instance) {
  order_.clear();
  for (const MoverId mover : instance.movers.ids()) {
    if (!instance.movers[mover].idle()) {
      order_.push_back(mover);
    }
  }
  return order_.size() == 1 ? solve_one(instance, order_.front()) : solve_in_turn(instance);
}

std::optional<Routes> Shunter::solve_one(const Instance& instance, MoverId mover) {
  std::optional<Routes> best;
  const auto attempt = [&](Clearing clearing) {
    yard_.undo_to(0);
    if (drive(mover, clearing)) {
      Routes routes = yard_.schedule();
      if (!best || better(routes, *best)) {
        best = std::move(routes);
      }
    }
  };

  yard_.reset(instance);
  choose_path(mover);
  attempt(Clearing::on_arrival);
  if (!tracks_.without_junctions() && (!best || best->moves.size() > path_.size())) {
    attempt(Clearing::beforehand);
  }
  if (tracks_.way_round(instance, mover, path_)) {
    Time arrival = instance.movers[mover].ready;
    for (const EdgeId edge : path_) {
      arrival += instance.times(mover)[edge];
    }
    if (!best || arrival <= best->cost) {
      attempt(Clearing::on_arrival);
    }
  }
  if (!best && pass(mover)) {
    best = yard_.schedule();
  }
  return best;
}

/// A mover that has arrived is a wall for the rest. One that it shuts out goes first in the next round.
std::optional<Routes> Shunter::solve_in_turn(const Instance& instance) {
  const std::size_t rounds = tracks_.all_lines() ? 1 : order_.size() + 1;
  for (std::size_t round = 0; round < rounds; ++round) {
    yard_.reset(instance);
    auto next = order_.begin();
    for (; next != order_.end() && bring_home(*next); ++next) {
      yard_.pin(*next);
    }
    if (next == order_.end()) {
      return yard_.schedule();
    }
    if (next == order_.begin()) {
      break;
    }
    std::rotate(order_.begin(), next, next + 1);
  }
  return std::nullopt;
}

bool Shunter::bring_home(MoverId mover) {
  // On one-way edges a push may have carried it past its last chance.
  if (!yard_.instance().times_to_goal(mover)[yard_.position(mover)].finite()) {
    stuck_mover_ = mover;
    stuck_behind_ = {};
    return false;
  }
  choose_path(mover);
  return drive(mover, Clearing::on_arrival) || pass(mover);
}

bool Shunter::pass(MoverId mover) {
  return !tracks_.all_lines() && passing_.shunt(yard_, mover);
}

/// Among shortest paths, takes at each vertex the edge whose target is free first.
void Shunter::choose_path(MoverId mover) {
  const Instance& instance = yard_.instance();
  const auto& to_go = instance.times_to_goal(mover);
  const MoveTimes& times = instance.times(mover);
  const auto obstruction = [&](EdgeId edge) {
    const VertexId to = instance.network.target(edge);
    return std::tuple{yard_.is_wall(to), yard_.occupant(to).valid(), instance.reservations.free_from(to)};
  };

  path_.clear();
  for (VertexId at = yard_.position(mover); at != instance.movers[mover].goal;) {
    EdgeId best;
    for (const EdgeId edge : instance.graph().edges_from(at)) {
      const bool shortest = times[edge] + to_go[instance.network.target(edge)] == to_go[at];
      if (shortest && (!best.valid() || obstruction(edge) < obstruction(best))) {
        best = edge;
      }
    }
    path_.push_back(best);
    at = instance.network.target(best);
  }
}

/// Takes back its moves if it gets stuck.
bool Shunter::drive(MoverId mover, Clearing clearing) {
  const Network& network = yard_.instance().network;
  const std::size_t moves_before = yard_.move_count();
  for (const EdgeId edge : path_) {
    ahead_[network.target(edge)] = 1;
  }
  if (clearing == Clearing::beforehand) {
    for (const EdgeId edge : path_) {
      if (yard_.occupant(network.target(edge)).valid()) {
        push_off_path(network.target(edge), mover);
      }
    }
  }
  if (follow_path(mover)) {
    return true;
  }
  for (const EdgeId edge : path_) {
    ahead_[network.target(edge)] = 0;
  }
  yard_.undo_to(moves_before);
  return false;
}

bool Shunter::follow_path(MoverId mover) {
  const Instance& instance = yard_.instance();
  // With no room off the path, a push along it lets the driver advance, and round a cycle the vertex that
  // it leaves is such room. Towards a dead end this only puts off failure, so it is rationed.
  std::size_t nudges_left = tracks_.all_lines() ? 0 : instance.movers.size();
  const auto nudge = [&](VertexId vertex) {
    return nudges_left-- > 0 &&
           yard_.push({&vertex, 1}, yard_.position(mover), [](VertexId) { return true; });
  };

  for (const EdgeId edge : path_) {
    const VertexId next = instance.network.target(edge);
    if (yard_.occupant(next).valid() && !push_off_path(next, mover) && !nudge(next)) {
      stuck_mover_ = mover;
      stuck_behind_ = yard_.occupant(next);
      return false;
    }
    yard_.move(edge);
    ahead_[next] = 0;
  }
  return true;
}

bool Shunter::push_off_path(VertexId vertex, MoverId driver) {
  return yard_.push({&vertex, 1}, yard_.position(driver), [this](VertexId end) { return ahead_[end] == 0; });
}

}  // namespace weft::mapf
