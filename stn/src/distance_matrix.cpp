#include <Eigen/Core>

#include <weft/stn/distance_matrix.hpp>

namespace weft::stn {
namespace {

using Matrix = Eigen::Array<std::int64_t, Eigen::Dynamic, Eigen::Dynamic>;
using Column = Eigen::Array<std::int64_t, Eigen::Dynamic, 1>;

constexpr std::int64_t unbounded = Time::infinity().count();

std::vector<std::int64_t> unconstrained(std::size_t size) {
  std::vector<std::int64_t> cells(size * size, unbounded);
  for (std::size_t point = 0; point < size; ++point) {
    cells[point * size + point] = 0;
  }
  return cells;
}

}  // namespace

DistanceMatrix::DistanceMatrix(Trail& trail, std::size_t point_count)
    : size_(point_count), distances_(trail, unconstrained(point_count)), constraints_(trail) {}

void DistanceMatrix::tighten(const Constraint& constraint, std::vector<std::int64_t>& cells) const {
  const auto size = static_cast<Eigen::Index>(size_);
  Eigen::Map<Matrix> distance(cells.data(), size, size);
  // In the distance graph the constraint is an edge of weight -gap from `to` to `from`.
  const auto tail = static_cast<Eigen::Index>(constraint.to.index());
  const auto head = static_cast<Eigen::Index>(constraint.from.index());
  // Twice unbounded stays above unbounded whatever finite distance is added to it.
  const Column to_head =
      (distance.col(tail) < unbounded).select(distance.col(tail) - constraint.gap.count(), 2 * unbounded);
  for (Eigen::Index target = 0; target < size; ++target) {
    if (const std::int64_t onward = distance(head, target); onward < unbounded) {
      distance.col(target) = distance.col(target).min(to_head + onward);
    }
  }
}

ConstraintId DistanceMatrix::add(const Constraint& constraint) {
  if (constraint.gap > greatest_gap(constraint.from, constraint.to)) {
    return {};
  }
  if (constraint.gap > least_gap(constraint.from, constraint.to)) {
    tighten(constraint, distances_.edit());
  }
  return constraints_.add(constraint);
}

void DistanceMatrix::retract(ConstraintId id) {
  const Constraint retracted = constraints_[id];
  constraints_.release(id);
  if (retracted.gap < least_gap(retracted.from, retracted.to)) {
    return;  // A tighter bound made it idle.
  }
  std::vector<std::int64_t>& cells = distances_.edit();
  cells = unconstrained(size_);
  for (const ConstraintId other : constraints_.ids()) {
    if (constraints_[other].from.valid()) {
      tighten(constraints_[other], cells);
    }
  }
}

}  // namespace weft::stn
