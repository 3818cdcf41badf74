#include "solver.hpp"

#include <limits>

#include "crowd_search.hpp"
#include "step_solver.hpp"

namespace weft::mapf {
namespace {

using Kind = Blockage::Kind;

bool holds_in_time(const Instance& instance, Kind proof) {
  // Trails are moves like any others, and no moves change `cannot_pass`.
  return (proof == Kind::cannot_pass && instance.reservations.are_trails()) || !instance.may_slip_through();
}

}  // namespace

Solver::Solver(Network network)
    : network_(std::move(network)),
      tracks_(network_.graph()),
      yard_(network_.graph()),
      shunter_(tracks_, yard_, passing_, network_.graph()),
      path_search_(network_.graph()),
      splitter_(network_.graph(), path_search_),
      conflict_search_(network_, path_search_, splitter_),
      polisher_(network_, path_search_) {}

Solver::Outcome Solver::solve(const Instance& instance) {
  check_movers(instance);
  if (const auto blockage = check_goals(instance)) {
    return *blockage;
  }
  const bool on_rail = network_.rule() == Rule::rail;
  if (const auto proof = on_rail ? std::nullopt : tracks_.check_order(instance.movers)) {
    return *proof;
  }
  const std::size_t nodes_before = conflict_search_.nodes_ever();
  Outcome outcome =
      on_rail ? solve_on_rail(instance) : solve_in_steps(instance, path_search_, conflict_search_, polisher_);
  if (auto* routes = std::get_if<Routes>(&outcome)) {
    routes->optimal = routes->cost == routes->bound;
    routes->conflict_nodes = conflict_search_.nodes_ever() - nodes_before;
  }
  return outcome;
}

Solver::Outcome Solver::solve_on_rail(const Instance& instance) {
  std::optional<Routes> first = shunter_.solve(instance);
  const bool exact = shunter_.is_exact(instance);
  if (first) {
    first->bound = exact ? first->cost : instance.least_cost();
    return improve(instance, std::move(*first));
  }
  if (exact) {
    return refute(instance).value_or(shunter_.stuck(Kind::no_solution));
  }
  return solve_from_nothing(instance);
}

Routes Solver::improve(const Instance& instance, Routes routes) {
  if (routes.cost <= instance.allowed_cost(routes.bound) || instance.limits.conflict_nodes == 0) {
    return routes;
  }
  const ConflictSearch::Result found = search_conflicts(instance, routes.cost);
  routes.bound = std::max(routes.bound, found.bound);
  if (found.routes || routes.bound < routes.cost) {
    return finish(instance, found.routes ? *found.routes : routes, routes.bound);
  }
  return routes;
}

ConflictSearch::Result Solver::search_conflicts(const Instance& instance, Time to_beat) {
  path_search_.reset(instance);
  conflict_search_.begin(instance);
  return conflict_search_.resume(to_beat, std::numeric_limits<std::size_t>::max() / 2);
}

/// The yard then has the moves of a solution.
JointVerdict Solver::search_configurations(const Instance& instance) {
  yard_.reset(instance);
  if (const JointVerdict verdict = search_jointly(yard_); verdict != JointVerdict::gave_up) {
    return verdict;
  }
  const CrowdResult crowd = search_crowd(instance, 0);
  for (const Move& move : crowd.moves) {
    yard_.move(instance.graph().find_edge(move.from, move.to));
  }
  return crowd.verdict;
}

Solver::Outcome Solver::solve_from_nothing(const Instance& instance) {
  const std::optional<Blockage> refutation = refute(instance);
  if (refutation && holds_in_time(instance, refutation->kind)) {
    return *refutation;
  }
  Blockage blockage = refutation.value_or(shunter_.stuck(Kind::limit));

  const auto [routes, bound] = search_conflicts(instance, Time::infinity());
  if (routes) {
    return finish(instance, *routes, bound);
  }
  bool proved = !bound.finite();
  if (!proved && !refutation) {
    const JointVerdict verdict = search_configurations(instance);
    if (verdict == JointVerdict::solved) {
      return finish(instance, yard_.schedule(), bound);
    }
    proved = verdict == JointVerdict::exhausted && holds_in_time(instance, Kind::no_solution);
  }
  blockage.kind = proved ? Kind::no_solution : Kind::limit;
  return blockage;
}

Routes Solver::finish(const Instance& instance, const Routes& routes, Time bound) {
  polisher_.reset(instance, routes);
  polisher_.replan_each();
  Routes polished = polisher_.routes();
  polished.bound = bound;
  return polished;
}

std::optional<Blockage> Solver::refute(const Instance& instance) {
  std::optional<Blockage> proof = tracks_.check_order(instance.movers);
  if (proof || (tracks_.all_lines() && shunter_.is_exact(instance))) {
    return proof;
  }
  yard_.reset(instance);
  for (const MoverId mover : instance.movers.ids()) {
    if (instance.movers[mover].idle()) {
      continue;
    }
    const std::optional<Blockage> blockage = passing_.refute(yard_, mover);
    if (blockage && blockage->kind == Kind::cannot_pass) {
      return blockage;
    }
    proof = proof ? proof : blockage;
  }
  return proof;
}

}  // namespace weft::mapf
