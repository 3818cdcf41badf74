#include <algorithm>

#include "bounds.hpp"

namespace weft::improve {
namespace {

/// The least that a duration can be, where it is a number or a function that nothing changes.
Time least_value(const Model& model, const Term& term) {
  if (term.constant.is_number()) {
    return Time::from_number(term.constant.number()).value_or(Time{});
  }
  if (term.kind != Term::Kind::fluent || !model.is_static(term.fluent)) {
    return {};
  }
  Time least = Time::limit();
  for (const Fact& fact : model.problem().facts) {
    if (fact.fluent == term.fluent && fact.value.is_number()) {
      least = std::min(least, Time::from_number(fact.value.number()).value_or(Time{}));
    }
  }
  return least;
}

Time longest_chain(const Network& network, const IdVector<TaskId, Time>& least) {
  std::vector<Ordering> ordering = network.ordering;
  std::ranges::sort(ordering, {}, &Ordering::first);
  IdVector<SubtaskId, Time> starts(network.subtasks.size());
  const auto end_of = [&](SubtaskId id) {
    return std::min(starts[id] + least[network.subtasks[id].task], Time::infinity());
  };
  for (const auto [first, second] : ordering) {
    starts[second] = std::max(starts[second], end_of(first));
  }
  Time longest;
  for (const SubtaskId id : network.subtasks.ids()) {
    longest = std::max(longest, end_of(id));
  }
  return longest;
}

IdVector<TaskId, Time> least_lengths(const Model& model) {
  const Domain& domain = model.domain();
  IdVector<TaskId, Time> least;
  for (const Task& task : domain.tasks) {
    least.add(task.primitive() ? Time{} : Time::infinity());
    for (const DurationBound& bound : task.primitive() ? std::span{domain.actions[task.action].duration}
                                                       : std::span<const DurationBound>{}) {
      if (bound.comparison != Comparison::less_equal) {
        least.back() = std::max(least.back(), least_value(model, bound.value));
      }
    }
  }
  for (bool fell = true; std::exchange(fell, false);) {
    for (const Method& method : domain.methods) {
      if (const Time length = longest_chain(method.body, least); length < least[method.task]) {
        least[method.task] = length;
        fell = true;
      }
    }
  }
  return least;
}

}  // namespace

Time bound_by_hierarchy(const Model& model, std::span<const RequestId> requests, Measure measure) {
  const IdVector<TaskId, Time> least = least_lengths(model);
  Time bound;
  for (const RequestId id : requests) {
    const Request& request = model.problem().requests[id];
    // A request that may need no action need not lengthen the plan.
    if (const Time length = longest_chain(request.network, least); length > Time{} && length.finite()) {
      const Time finish = request.release + length;
      bound =
          measure == Measure::makespan ? std::max(bound, finish) : std::min(bound + finish, Time::infinity());
    }
  }
  return bound;
}

}  // namespace weft::improve
