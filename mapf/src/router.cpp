#include <weft/core/error.hpp>
#include <weft/mapf/router.hpp>

#include "solver.hpp"

namespace weft::mapf {
namespace {

void check_ids(const Network& network, ProfileId profile, VertexId from, VertexId to) {
  const std::size_t vertex_count = network.graph().vertex_count();
  if (profile.index() >= network.profile_count() || from.index() >= vertex_count ||
      to.index() >= vertex_count) {
    throw Fault("a time was asked for an unknown profile or vertex");
  }
}

}  // namespace

Router::Router(Graph graph, Rule rule, Squares squares)
    : solver_(std::make_unique<Solver>(Network(std::move(graph), rule, std::move(squares)))) {}
Router::Router(Router&& other) noexcept = default;
Router& Router::operator=(Router&& other) noexcept = default;
Router::~Router() = default;

const Graph& Router::graph() const {
  return solver_->network().graph();
}

ProfileId Router::add_profile(MoveTimes times) {
  return solver_->network().add_profile(std::move(times));
}

Time Router::move_time(ProfileId profile, VertexId from, VertexId to) const {
  check_ids(solver_->network(), profile, from, to);
  return solver_->network().move_time(profile, from, to);
}

Time Router::travel_time(ProfileId profile, VertexId from, VertexId to) {
  check_ids(solver_->network(), profile, from, to);
  return solver_->network().times_to(profile, to)[from];
}

bool Router::is_line() const {
  return solver_->tracks().all_lines();
}

Solver::Outcome Router::solve(const Movers& movers, const Reservations& reservations, const Limits& limits) {
  return solver_->solve(
      {.network = solver_->network(), .movers = movers, .reservations = reservations, .limits = limits});
}

}  // namespace weft::mapf
