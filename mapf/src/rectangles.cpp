#include "rectangles.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

Square difference(Square from, Square to) {
  return {to.x - from.x, to.y - from.y};
}

std::int32_t dot(Square first, Square second) {
  return first.x * second.x + first.y * second.y;
}

}  // namespace

void Crossing::reset(const Instance& instance, const Party& party, std::size_t meeting, Square along,
                     Square across) {
  instance_ = &instance;
  party_ = party;
  along_ = along;
  across_ = across;
  first_ = meeting_ = last_ = meeting;
  const auto on_time = [&](std::size_t stay) {
    return party.path[stay].arrived == due(party.path[stay].vertex);
  };
  while (first_ > 0 && on_time(first_) && due(party.path[first_ - 1].vertex) < party.path[first_].arrived) {
    --first_;
  }
  while (last_ + 1 < party.path.size() && on_time(last_ + 1)) {
    ++last_;
  }
}

void Crossing::flood(PathSearch& low_level) {
  low_level.flood({.mover = party_.mover,
                   .constraints = party_.constraints,
                   .latest_arrival = party_.path.back().arrived},
                  {}, arrivals_);
}

Crossing::Offset Crossing::before(std::size_t steps) const {
  return offset(party_.path[meeting_ - std::min(steps, steps_before())].vertex);
}

Crossing::Offset Crossing::after(std::size_t steps) const {
  return offset(party_.path[meeting_ + std::min(steps, steps_after())].vertex);
}

VertexId Crossing::exit(Offset far) const {
  for (std::size_t stay = meeting_; stay <= last_; ++stay) {
    if (const Offset at = offset(party_.path[stay].vertex);
        at.along == far.along && at.across <= far.across) {
      return party_.path[stay].vertex;
    }
  }
  return {};
}

std::optional<Branch> Crossing::barrier(Offset near, Offset far) {
  ++rectangle_;
  if (!has_crossed(exit(far), near)) {
    return std::nullopt;
  }
  const auto& to_go = instance_->times_to_goal(party_.mover);
  Branch branch{.mover = party_.mover};
  for (const VertexId vertex : arrivals_.reached()) {
    const Offset at = offset(vertex);
    if (at.along != far.along || at.across < near.across || at.across > far.across) {
      continue;
    }
    // The flood knows nothing of paths that would reach the goal later.
    const Time time = due(vertex);
    if (arrivals_[vertex] <= time && time + to_go[vertex] <= party_.path.back().arrived &&
        has_crossed(vertex, near)) {
      branch.constraints.push_back(
          {.mover = party_.mover, .vertex = vertex, .interval = {time, time + one_tick}});
    }
  }
  return branch;
}

Crossing::Offset Crossing::offset(VertexId vertex) const {
  const Squares& squares = instance_->network.squares();
  const Square away = difference(squares[party_.path[meeting_].vertex], squares[vertex]);
  return {dot(away, along_), dot(away, across_)};
}

Time Crossing::due(VertexId vertex) const {
  const Offset at = offset(vertex);
  return party_.path[meeting_].arrived + Time::ticks(at.along + at.across);
}

/// Whether every path that is at the vertex when due has come from the near side, on time and within the
/// rectangle.
bool Crossing::has_crossed(VertexId vertex, Offset near) {
  if (offset(vertex).along == near.along) {
    return true;
  }
  if (verdicts_[vertex].rectangle == rectangle_) {
    return verdicts_[vertex].crossed;
  }
  const Time time = due(vertex);
  const auto harmless = [&](EdgeId edge) {
    const VertexId source = instance_->network.source(edge);
    return arrivals_[source] >= time ||
           (due(source) < time && offset(source).across >= near.across && has_crossed(source, near));
  };
  const bool crossed = time > Time{} && arrivals_[vertex] >= time &&
                       std::ranges::all_of(instance_->graph().edges_into(vertex), harmless);
  verdicts_[vertex] = {.rectangle = rectangle_, .crossed = crossed};
  return crossed;
}

std::optional<Branches> Rectangles::split(const Instance& instance, const Conflict& conflict,
                                          const Party& first, const Party& second) {
  if (conflict.first.interval.from != conflict.second.interval.from) {
    return std::nullopt;
  }
  const auto meeting = [&](const Party& party) {
    return static_cast<std::size_t>(std::ranges::find(party.path, conflict.begin(), &Stay::entered) -
                                    party.path.begin());
  };
  const auto heading = [&](const Party& party) {
    const Squares& squares = instance.network.squares();
    return difference(squares[party.path[meeting(party) - 1].vertex], squares[conflict.vertex]);
  };
  if (dot(heading(first), heading(second)) != 0) {
    return std::nullopt;
  }
  first_.reset(instance, first, meeting(first), heading(first), heading(second));
  second_.reset(instance, second, meeting(second), heading(second), heading(first));
  flooded_ = false;

  // Large rectangles first. Halving keeps the tries few.
  for (std::size_t steps = std::max(first_.steps_after(), second_.steps_after());; steps /= 2) {
    const Crossing::Offset one = first_.after(steps);
    const Crossing::Offset other = second_.after(steps).transposed();
    std::optional<Branches> branches =
        split_up_to({std::min(one.along, other.along), std::min(one.across, other.across)});
    if (branches || steps == 0) {
      return branches;
    }
  }
}

std::optional<Branches> Rectangles::split_up_to(Crossing::Offset far) {
  if (!first_.exit(far).valid() || !second_.exit(far.transposed()).valid()) {
    return std::nullopt;
  }
  for (std::size_t steps = std::max(first_.steps_before(), second_.steps_before()); steps > 0; steps /= 2) {
    const Crossing::Offset one = first_.before(steps);
    const Crossing::Offset other = second_.before(steps).transposed();
    const Crossing::Offset near{std::max(one.along, other.along), std::max(one.across, other.across)};
    if (near == far) {
      break;
    }
    if (!std::exchange(flooded_, true)) {
      first_.flood(low_level_);
      second_.flood(low_level_);
    }
    std::optional<Branch> first_late = first_.barrier(near, far);
    std::optional<Branch> second_late =
        first_late ? second_.barrier(near.transposed(), far.transposed()) : std::nullopt;
    if (second_late) {
      return Branches{std::move(*first_late), std::move(*second_late)};
    }
  }
  return std::nullopt;
}

}  // namespace weft::mapf
