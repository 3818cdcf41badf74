#pragma once

#include <memory>
#include <variant>

#include <weft/core/time.hpp>
#include <weft/mapf/graph.hpp>
#include <weft/mapf/problem.hpp>

namespace weft::mapf {

class Solver;

/// Keeps distance tables and scratch buffers between calls, so each thread needs its own. No answer
/// depends on earlier calls.
class Router {
 public:
  /// `squares` says where the vertices lie if the graph is a grid, which speeds up `Rule::steps`. Throws
  /// Fault unless it is empty, or the squares differ and every edge joins two that share a side.
  explicit Router(Graph graph, Rule rule = Rule::rail, Squares squares = {});
  Router(Router&& other) noexcept;
  Router& operator=(Router&& other) noexcept;
  ~Router();

  const Graph& graph() const;

  /// Equal tables share an id. Throws Fault unless there is a positive time for each edge, which
  /// under `Rule::steps` is one tick or infinity.
  ProfileId add_profile(MoveTimes times);

  /// Of the edge; infinity if there is none.
  Time move_time(ProfileId profile, VertexId from, VertexId to) const;
  /// The least time for a mover that is alone on the graph; infinity if it has no path.
  Time travel_time(ProfileId profile, VertexId from, VertexId to);

  /// Whether every component of the underlying undirected graph is a simple path.
  bool is_line() const;

  /// Throws Fault if a mover names an unknown vertex or profile, shares its start with another, or is
  /// ready before `since` or before the last reservation of its start ends, or if the rule does not allow
  /// the question.
  std::variant<Routes, Blockage> solve(const Movers& movers, const Reservations& reservations,
                                       const Limits& limits = {});

 private:
  std::unique_ptr<Solver> solver_;
};

}  // namespace weft::mapf
