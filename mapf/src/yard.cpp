#include "yard.hpp"

namespace weft::mapf {

Yard::Yard(const Graph& graph)
    : occupants_(graph.vertex_count()), visits_(graph.vertex_count()), vacated_(graph.vertex_count()) {}

void Yard::reset(const Instance& instance) {
  instance_ = &instance;
  for (const Standing& standing : standings_) {
    occupants_[standing.position] = {};
  }
  standings_.clear();
  steps_.clear();
  for (const Mover& mover : instance.movers) {
    occupants_[mover.start] = standings_.add({.position = mover.start, .pinned = !mover.mobile()});
  }
}

void Yard::move(EdgeId edge) {
  const auto [from, to] = instance_->graph().edges()[edge];
  const MoverId mover = std::exchange(occupants_[from], {});
  occupants_[to] = mover;
  standings_[mover].position = to;
  steps_.push_back({.mover = mover, .edge = edge});
}

void Yard::undo_to(std::size_t move_count) {
  for (; steps_.size() > move_count; steps_.pop_back()) {
    const auto [from, to] = instance_->graph().edges()[steps_.back().edge];
    occupants_[from] = std::exchange(occupants_[to], {});
    standings_[steps_.back().mover].position = from;
  }
}

void Yard::begin_search(std::span<const VertexId> sources, VertexId keep_off) {
  ++search_;
  links_.clear();
  visits_[keep_off] = {.search = search_};
  for (const VertexId source : sources) {
    if (!is_wall(source)) {
      const MoverId mover = occupant(source);
      visits_[source] = {.search = search_};
      links_.push_back({.vertex = source, .carrier = mover, .held_up = instance_->movers[mover].ready});
    }
  }
}

void Yard::extend(Link link) {
  const MoveTimes& times = instance_->times(link.carrier);
  for (const EdgeId edge : instance_->graph().edges_from(link.vertex)) {
    const VertexId to = instance_->network.target(edge);
    if (visits_[to].search == search_ || !times[edge].finite() || is_wall(to)) {
      continue;
    }
    visits_[to] = {.search = search_, .via = edge};
    const MoverId met = occupant(to);
    const Time free = met.valid() ? instance_->movers[met].ready : instance_->reservations.free_from(to);
    links_.push_back({.vertex = to,
                      .carrier = met.valid() ? met : link.carrier,
                      .length = link.length + 1,
                      .held_up = std::max(link.held_up, free)});
  }
}

void Yard::shift_to(VertexId end) {
  for (VertexId vertex = end; visits_[vertex].via.valid();) {
    stretch_.push_back(visits_[vertex].via);
    vertex = instance_->network.source(stretch_.back());
    if (occupant(vertex).valid()) {
      for (; !stretch_.empty(); stretch_.pop_back()) {
        move(stretch_.back());
      }
    }
  }
}

Routes Yard::schedule() {
  const Instance& instance = *instance_;
  clocks_.clear();
  for (const Mover& mover : instance.movers) {
    clocks_.add(standing_arrival(mover));
  }
  for (const Step& step : steps_) {
    const VertexId to = instance.network.target(step.edge);
    vacated_[to] = instance.reservations.free_from(to);
  }

  Routes routes;
  routes.moves.reserve(steps_.size());
  for (const auto [mover, edge] : steps_) {
    const auto [from, to] = instance.graph().edges()[edge];
    const Time start = std::max(clocks_[mover], vacated_[to]);
    const Time end = start + instance.times(mover)[edge];
    routes.moves.push_back({.mover = mover, .from = from, .to = to, .start = start, .end = end});
    clocks_[mover] = end;
    vacated_[from] = end;
  }
  for (const MoverId mover : instance.movers.ids()) {
    routes.cost += instance.movers[mover].idle() ? Time{} : clocks_[mover];
  }
  sort_moves(routes.moves);
  return routes;
}

}  // namespace weft::mapf
