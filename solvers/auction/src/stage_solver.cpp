#include "stage_solver.hpp"

#include <algorithm>
#include <numeric>

#include <Eigen/SparseLU>

namespace weft::auction {
namespace {

/// As a share of the greatest value.
constexpr double precision = 1e-10;
constexpr std::size_t sweeps_between_evaluations = 40;

}  // namespace

StageSolver::StageSolver(const GoalMap& map) : first_paths_(map.waypoints.size() + 1) {
  for (const Path& path : map.paths) {
    paths_.push_back(&path);
    ++first_paths_[path.from.index() + 1];
  }
  std::partial_sum(first_paths_.begin(), first_paths_.end(), first_paths_.begin());
  std::ranges::stable_sort(paths_, {}, &Path::from);
  costs_.resize(std::ssize(paths_));
  std::vector<Eigen::Triplet<double, Eigen::Index>> entries;
  for (Eigen::Index row = 0; const Path* path : paths_) {
    double rest = 1;
    for (const auto [to, chance] : path->deviations) {
      entries.emplace_back(row, row_of(to), chance);
      rest -= chance;
    }
    entries.emplace_back(row, row_of(path->to), std::max(rest, 0.0));
    costs_[row++] = path->cost;
  }
  outcomes_.resize(costs_.size(), std::ssize(map.waypoints));
  outcomes_.setFromTriplets(entries.begin(), entries.end());
}

inline double StageSolver::worth(Eigen::Index path, const Vector& values) const {
  double sum = -costs_[path];
  for (Matrix::InnerIterator outcome(outcomes_, path); outcome; ++outcome) {
    sum += outcome.value() * values[outcome.index()];
  }
  return sum;
}

Eigen::Index StageSolver::choice(Eigen::Index from, const Vector& leaving, const Vector& values) const {
  Eigen::Index best = none;
  double most = leaving[from];
  const auto place = static_cast<std::size_t>(from);
  for (Eigen::Index path = first_paths_[place]; path < first_paths_[place + 1]; ++path) {
    if (const double value = worth(path, values); value > most) {
      most = value;
      best = path;
    }
  }
  return best;
}

double StageSolver::sweep(bool backward, Vector& values) const {
  double rise = 0;
  for (Eigen::Index count = 0; count < values.size(); ++count) {
    const Eigen::Index from = backward ? values.size() - 1 - count : count;
    const auto place = static_cast<std::size_t>(from);
    double most = values[from];
    for (Eigen::Index path = first_paths_[place]; path < first_paths_[place + 1]; ++path) {
      most = std::max(most, worth(path, values));
    }
    rise = std::max(rise, most - std::exchange(values[from], most));
  }
  return rise;
}

StageSolver::Vector StageSolver::evaluate(const Vector& leaving, const Vector& values, Vector payoffs,
                                          double weight) const {
  std::vector<Eigen::Triplet<double, Eigen::Index>> entries;
  for (Eigen::Index from = 0; from < values.size(); ++from) {
    entries.emplace_back(from, from, 1);
    const Eigen::Index path = choice(from, leaving, values);
    if (path == none) {
      continue;
    }
    payoffs[from] = -weight * costs_[path];
    for (Matrix::InnerIterator outcome(outcomes_, path); outcome; ++outcome) {
      entries.emplace_back(from, outcome.index(), -outcome.value());
    }
  }
  Eigen::SparseMatrix<double> system(values.size(), values.size());
  system.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(system);
  // Costs that vanish in rounding can make a loop look as good as leaving. Zero is a safe bound then.
  return factors.info() == Eigen::Success ? Vector{factors.solve(payoffs)} : Vector::Zero(values.size());
}

void StageSolver::solve(const Vector& leaving, Vector& values) const {
  const double tolerance = precision * leaving.maxCoeff();
  for (std::size_t count = 1; sweep(count % 2 == 0, values) > tolerance; ++count) {
    if (count % sweeps_between_evaluations == 0) {
      values = values.cwiseMax(evaluate(leaving, values, leaving, 1).cwiseMin(leaving.maxCoeff()));
    }
  }
}

const Path* StageSolver::best_path(WaypointId from, const Vector& leaving, const Vector& values) const {
  const Eigen::Index path = choice(row_of(from), leaving, values);
  return path == none ? nullptr : paths_[static_cast<std::size_t>(path)];
}

StageSolver::Vector StageSolver::chances_to_reach(WaypointId goal, const Vector& leaving,
                                                  const Vector& values) const {
  return evaluate(leaving, values, Vector::Unit(values.size(), row_of(goal)), 0).cwiseMin(1).cwiseMax(0);
}

}  // namespace weft::auction
