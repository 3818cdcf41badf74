#pragma once

#include <string>
#include <variant>
#include <vector>

#include <weft/mapf/router.hpp>

namespace weft::mapf::test {

using Outcome = std::variant<Routes, Blockage>;

/// A graph under construction.
struct Layout {
  std::size_t vertex_count = 0;
  std::vector<Edge> edges;

  Layout& one_way(std::size_t from, std::size_t to);
  Layout& two_way(std::size_t first, std::size_t second);
};

Layout line(std::size_t length);
Layout ring(std::size_t length);
Layout one_way_ring(std::size_t length);
/// Vertices are numbered row by row.
Layout grid(std::size_t width, std::size_t height);

class Bookings final : public Reservations {
 public:
  explicit Bookings(std::size_t vertex_count) : intervals_(vertex_count) {}

  void add(VertexId vertex, Interval interval);
  const std::vector<Interval>& at(VertexId vertex) const { return intervals_[vertex]; }

  Time free_from(VertexId vertex) const override;
  void collect(VertexId vertex, Time after, std::vector<Interval>& out) const override;
  bool are_trails() const override { return trails; }

  bool trails = false;
  mutable std::size_t collect_calls = 0;

 private:
  IdVector<VertexId, std::vector<Interval>> intervals_;
};

/// A router with a question for it. Times are in ticks; in the first profile every move takes one.
struct Scene {
  explicit Scene(const Layout& layout);

  ProfileId add_profile(const MoveTimes& times);
  MoveTimes uniform(std::int64_t ticks) const;
  /// The time of the fastest edge between the two; infinity if there is none.
  Time move_time(MoverId mover, VertexId from, VertexId to) const;

  MoverId add_idle(std::size_t start, std::int64_t ready = 0);
  MoverId add_driver(std::size_t start, std::size_t goal, std::int64_t ready = 0);
  MoverId add_immobile(std::size_t start);
  void reserve(std::size_t vertex, std::int64_t from, std::int64_t until);

  Outcome solve(const Limits& limits = {}) { return router.solve(movers, bookings, limits); }
  /// Fails the test unless the answer is routes that the checker accepts.
  Routes routes(const Limits& limits = {});
  /// Fails the test unless the answer is a blockage.
  Blockage blockage(const Limits& limits = {});

  /// Turns the routes into trails, and leaves every mover idle where they end.
  void commit(const Routes& routes);

  Router router;
  IdVector<ProfileId, MoveTimes> profiles;
  Movers movers;
  Bookings bookings;
};

/// Where the mover is after the last move.
std::size_t end_of(const Scene& scene, const Routes& routes, MoverId mover);

}  // namespace weft::mapf::test
