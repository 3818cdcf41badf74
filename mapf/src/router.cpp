#include <weft/core/error.hpp>
#include <weft/mapf/router.hpp>

#include "instance.hpp"
#include "shunting.hpp"
#include "tracks.hpp"

namespace weft::mapf {

using Outcome = std::variant<Routes, Blockage>;
using Kind = Blockage::Kind;

class Router::Solver {
 public:
  explicit Solver(Graph graph)
      : network_(std::move(graph)), tracks_(network_.graph()), shunter_(network_.graph(), tracks_) {}

  Network& network() { return network_; }
  const Tracks& tracks() const { return tracks_; }

  Outcome solve(const Instance& instance) {
    check_movers(instance);
    if (const auto blockage = check_goals(instance)) {
      return *blockage;
    }
    std::optional<Routes> first = shunter_.solve(instance);
    const bool exact = shunter_.is_exact(instance);
    if (first) {
      first->optimal = exact || first->cost == instance.least_cost();
      return std::move(*first);
    }
    if (exact) {
      return tracks_.check_order(instance.movers).value_or(shunter_.stuck(Kind::no_solution));
    }
    return shunter_.stuck(Kind::limit);
  }

 private:
  Network network_;
  Tracks tracks_;
  Shunter shunter_;
};

Router::Router(Graph graph) : solver_(std::make_unique<Solver>(std::move(graph))) {}
Router::Router(Router&& other) noexcept = default;
Router& Router::operator=(Router&& other) noexcept = default;
Router::~Router() = default;

const Graph& Router::graph() const {
  return solver_->network().graph();
}

ProfileId Router::add_profile(MoveTimes times) {
  return solver_->network().add_profile(std::move(times));
}

Time Router::travel_time(ProfileId profile, VertexId from, VertexId to) {
  Network& network = solver_->network();
  const std::size_t vertex_count = network.graph().vertex_count();
  if (profile.index() >= network.profile_count() || from.index() >= vertex_count ||
      to.index() >= vertex_count) {
    throw Fault("a travel time was asked for an unknown profile or vertex");
  }
  return network.times_to(profile, to)[from];
}

bool Router::is_line() const {
  return solver_->tracks().all_lines();
}

Outcome Router::solve(const Movers& movers, const Reservations& reservations, const Limits& limits) {
  return solver_->solve(
      {.network = solver_->network(), .movers = movers, .reservations = reservations, .limits = limits});
}

}  // namespace weft::mapf
