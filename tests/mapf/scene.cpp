#include "scene.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "checker.hpp"

namespace weft::mapf::test {

Layout& Layout::one_way(std::size_t from, std::size_t to) {
  vertex_count = std::max({vertex_count, from + 1, to + 1});
  edges.push_back({VertexId{from}, VertexId{to}});
  return *this;
}

Layout& Layout::two_way(std::size_t first, std::size_t second) {
  return one_way(first, second).one_way(second, first);
}

Layout line(std::size_t length) {
  return grid(length, 1);
}

Layout ring(std::size_t length) {
  return line(length).two_way(length - 1, 0);
}

Layout one_way_ring(std::size_t length) {
  Layout layout;
  for (std::size_t vertex = 0; vertex < length; ++vertex) {
    layout.one_way(vertex, (vertex + 1) % length);
  }
  return layout;
}

Layout grid(std::size_t width, std::size_t height) {
  Layout layout{.vertex_count = width * height};
  for (std::size_t vertex = 0; vertex < width * height; ++vertex) {
    if (vertex % width > 0) {
      layout.two_way(vertex - 1, vertex);
    }
    if (vertex >= width) {
      layout.two_way(vertex - width, vertex);
    }
  }
  return layout;
}

void Bookings::add(VertexId vertex, Interval interval) {
  auto& intervals = intervals_[vertex];
  intervals.insert(std::ranges::upper_bound(intervals, interval.from, {}, &Interval::from), interval);
}

Time Bookings::free_from(VertexId vertex) const {
  return intervals_[vertex].empty() ? Time{} : intervals_[vertex].back().until;
}

void Bookings::collect(VertexId vertex, Time after, std::vector<Interval>& out) const {
  ++collect_calls;
  const auto& intervals = intervals_[vertex];
  out.insert(out.end(), std::ranges::upper_bound(intervals, after, {}, &Interval::until), intervals.end());
}

Scene::Scene(const Layout& layout)
    : router(Graph(layout.vertex_count, layout.edges)), bookings(layout.vertex_count) {
  add_profile(uniform(1));
}

ProfileId Scene::add_profile(const MoveTimes& times) {
  const ProfileId profile = router.add_profile(times);
  if (profile.index() == profiles.size()) {
    profiles.add(times);
  }
  return profile;
}

MoveTimes Scene::uniform(std::int64_t ticks) const {
  MoveTimes times(router.graph().edges().size(), Time::ticks(ticks));
  return times;
}

Time Scene::move_time(MoverId mover, VertexId from, VertexId to) const {
  Time least = Time::infinity();
  for (const EdgeId edge : router.graph().edges_from(from)) {
    if (router.graph().edges()[edge].to == to) {
      least = std::min(least, profiles[movers[mover].profile][edge]);
    }
  }
  return least;
}

MoverId Scene::add_idle(std::size_t start, std::int64_t ready) {
  return movers.add({.start = VertexId{start}, .profile = ProfileId{0}, .ready = Time::ticks(ready)});
}

MoverId Scene::add_driver(std::size_t start, std::size_t goal, std::int64_t ready) {
  const MoverId mover = add_idle(start, ready);
  movers[mover].goal = VertexId{goal};
  return mover;
}

MoverId Scene::add_immobile(std::size_t start) {
  return add_idle(start, Time::infinity().count());
}

void Scene::reserve(std::size_t vertex, std::int64_t from, std::int64_t until) {
  bookings.add(VertexId{vertex}, {Time::ticks(from), Time::ticks(until)});
}

Routes Scene::routes(const Limits& limits) {
  const Outcome outcome = solve(limits);
  if (const auto* blockage = std::get_if<Blockage>(&outcome)) {
    ADD_FAILURE() << "a blockage of kind " << static_cast<int>(blockage->kind);
    return {};
  }
  EXPECT_EQ(find_fault(*this, std::get<Routes>(outcome)), "");
  return std::get<Routes>(outcome);
}

Blockage Scene::blockage(const Limits& limits) {
  const Outcome outcome = solve(limits);
  if (std::holds_alternative<Routes>(outcome)) {
    ADD_FAILURE() << "routes were found";
    return {};
  }
  return std::get<Blockage>(outcome);
}

void Scene::commit(const Routes& routes) {
  bookings.trails = true;
  for (const Move& move : routes.moves) {
    Mover& mover = movers[move.mover];
    bookings.add(move.from, {mover.since, move.end});
    mover.start = move.to;
    mover.since = move.start;
    mover.ready = move.end;
  }
  for (Mover& mover : movers) {
    mover.goal = {};
  }
}

std::size_t end_of(const Scene& scene, const Routes& routes, MoverId mover) {
  VertexId end = scene.movers[mover].start;
  for (const Move& move : routes.moves) {
    end = move.mover == mover ? move.to : end;
  }
  return end.index();
}

}  // namespace weft::mapf::test
