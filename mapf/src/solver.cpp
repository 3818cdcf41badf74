#include "solver.hpp"

#include "joint_search.hpp"
#include "polish.hpp"

namespace weft::mapf {
namespace {

using Kind = Blockage::Kind;

bool holds_in_time(const Instance& instance, Kind proof) {
  // Trails are moves like any others, and no moves change `cannot_pass`.
  return (proof == Kind::cannot_pass && instance.reservations.are_trails()) || !instance.may_slip_through();
}

}  // namespace

Solver::Solver(Graph graph)
    : network_(std::move(graph)),
      tracks_(network_.graph()),
      yard_(network_.graph()),
      shunter_(tracks_, yard_, passing_, network_.graph()),
      path_search_(network_.graph()),
      conflict_search_(network_.graph(), path_search_) {}

Solver::Outcome Solver::solve(const Instance& instance) {
  check_movers(instance);
  if (const auto blockage = check_goals(instance)) {
    return *blockage;
  }
  std::optional<Routes> first = shunter_.solve(instance);
  const bool exact = shunter_.is_exact(instance);
  if (first) {
    first->optimal = exact || first->cost == instance.least_cost();
    const bool done = first->optimal || instance.limits.conflict_nodes == 0;
    return done ? std::move(*first) : improve(instance, std::move(*first));
  }
  if (exact) {
    return refute(instance).value_or(shunter_.stuck(Kind::no_solution));
  }
  return solve_from_nothing(instance);
}

Routes Solver::improve(const Instance& instance, Routes routes) {
  path_search_.reset(instance);
  const auto [cheaper, bound] = conflict_search_.run(instance, routes.cost);
  if (cheaper || bound < routes.cost) {
    return finish(instance, cheaper ? *cheaper : routes, bound);
  }
  routes.optimal = true;
  return routes;
}

Solver::Outcome Solver::solve_from_nothing(const Instance& instance) {
  const std::optional<Blockage> refutation = refute(instance);
  if (refutation && holds_in_time(instance, refutation->kind)) {
    return *refutation;
  }
  Blockage blockage = refutation.value_or(shunter_.stuck(Kind::limit));

  path_search_.reset(instance);
  const auto [routes, bound] = conflict_search_.run(instance, Time::infinity());
  if (routes) {
    return finish(instance, *routes, bound);
  }
  bool proved = !bound.finite();
  if (!proved && !refutation) {
    yard_.reset(instance);
    const JointVerdict verdict = search_jointly(yard_);
    if (verdict == JointVerdict::solved) {
      return finish(instance, yard_.schedule(), bound);
    }
    proved = verdict == JointVerdict::exhausted && holds_in_time(instance, Kind::no_solution);
  }
  blockage.kind = proved ? Kind::no_solution : Kind::limit;
  return blockage;
}

Routes Solver::finish(const Instance& instance, const Routes& routes, Time bound) {
  Routes polished = polish(instance, path_search_, routes);
  polished.optimal = polished.cost == bound;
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
