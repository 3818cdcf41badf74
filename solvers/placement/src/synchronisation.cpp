#include "synchronisation.hpp"

#include <algorithm>

#include <weft/stn/distance_matrix.hpp>

namespace weft::placement {
namespace {

stn::PointId point_of(SubtaskPoint place) {
  return stn::PointId{2 * place.subtask.index() + (place.endpoint == Endpoint::end ? 1 : 0)};
}

std::vector<SyncBound> all_bounds(const Model& model, const Network& network) {
  std::vector<SyncBound> bounds;
  for (const SubtaskId id : network.subtasks.ids()) {
    SyncBound length{{id, Endpoint::start}, {id, Endpoint::end}};
    bounds.push_back(length);
    const Task& task = model.domain().tasks[network.subtasks[id].task];
    if (!task.primitive()) {
      continue;
    }
    for (const DurationBound& limit : model.domain().actions[task.action].duration) {
      if (limit.value.constant.is_number()) {
        const Time time = Time::from_number(limit.value.constant.number()).value_or(Time::limit());
        length.min = limit.comparison == Comparison::less_equal ? Time{} : time;
        length.max = limit.comparison == Comparison::greater_equal ? Time::infinity() : time;
        bounds.push_back(length);
      }
    }
  }
  for (const Ordering& ordering : network.ordering) {
    bounds.push_back({{ordering.first, Endpoint::end}, {ordering.second, Endpoint::start}});
  }
  for (const Sync& sync : network.syncs) {
    std::ranges::copy(sync.bounds, std::back_inserter(bounds));
  }
  return bounds;
}

}  // namespace

bool can_synchronise(const Model& model, const Network& network) {
  // The matrix is quadratic. Past this size the plan's own network finds the conflict, only later.
  constexpr std::size_t most_subtasks = 64;
  if (network.subtasks.size() > most_subtasks) {
    return true;
  }
  Trail trail;
  stn::DistanceMatrix matrix(trail, 2 * network.subtasks.size());
  return std::ranges::all_of(all_bounds(model, network), [&](const SyncBound& bound) {
    return (!bound.min.finite() ||
            matrix.add({point_of(bound.from), point_of(bound.to), bound.min}).valid()) &&
           (!bound.max.finite() ||
            matrix.add({point_of(bound.to), point_of(bound.from), -bound.max}).valid());
  });
}

}  // namespace weft::placement
