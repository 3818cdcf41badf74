#include "openings.hpp"

#include <algorithm>
#include <set>

namespace weft::placement {
namespace {

constexpr std::size_t openings_when_needed = 16;
/// Each opening may cost placing the whole plan again.
constexpr std::size_t steps_when_needed = 120'000;
constexpr std::size_t openings_when_optional = 3;
/// A request that fits already is not worth placing more steps than this again.
constexpr std::size_t steps_when_optional = 600;

/// At most `count` of the times, evenly spread, with the first and the last.
std::vector<Time> thinned(std::vector<Time> times, std::size_t count) {
  std::ranges::sort(times);
  times.erase(std::ranges::unique(times).begin(), times.end());
  if (times.size() <= count) {
    return times;
  }
  std::vector<Time> kept;
  for (std::size_t i = 0; i < count; ++i) {
    kept.push_back(times[i * (times.size() - 1) / (count - 1)]);
  }
  return kept;
}

/// Work that starts before the release may still be in the way, so the last such start counts too.
std::vector<Time> starts_in_window(const PartialPlan& plan, const Request& request) {
  std::vector<Time> starts;
  std::optional<Time> last_before;
  for (const Step& step : plan.steps) {
    const Time start = plan.earliest(step.start);
    if (step.is_repair() || step.tied || start >= request.due) {
      continue;
    }
    if (start >= request.release) {
      starts.push_back(start);
    } else {
      last_before = std::max(last_before.value_or(start), start);
    }
  }
  if (last_before) {
    starts.push_back(*last_before);
  }
  return starts;
}

}  // namespace

std::vector<Time> find_openings(const PartialPlan& plan, const Request& request,
                                const std::optional<Option>& best, Objective objective) {
  const std::span all{plan.steps.data(), plan.steps.size()};
  if (!best) {
    std::vector<Time> starts = starts_in_window(plan, request);
    starts.push_back(request.due);  // Later work may be in the way through its repairs alone.
    return std::ranges::any_of(all, &Step::is_repair)
               ? thinned(std::move(starts),
                         std::clamp<std::size_t>(steps_when_needed / all.size(), 2, openings_when_needed))
               : std::vector<Time>{};
  }
  const std::span recent = all.last(std::min(all.size(), steps_when_optional));
  if (std::ranges::none_of(recent, &Step::is_repair)) {
    return {};
  }
  const bool jumps_the_queue = sums_finishes(objective);
  std::vector<Time> starts;
  for (const Step& step : recent) {
    const Time start = plan.earliest(step.start);
    // Work that waits for its release has a gap before it.
    const bool waits =
        start == plan.model().problem().requests[step.request].release && start > request.release;
    if (!step.is_repair() && !step.tied && start >= request.release && start < best->start &&
        (waits || jumps_the_queue)) {
      starts.push_back(start);
    }
  }
  if (starts.empty()) {
    return starts;  // As is usual, which saves a pass over the whole plan.
  }
  Time older_work;
  for (const Step& step : all.first(all.size() - recent.size())) {
    older_work = std::max(older_work, plan.earliest(step.start));
  }
  std::erase_if(starts, [&](Time start) { return start < older_work; });
  return thinned(std::move(starts), openings_when_optional);
}

std::vector<Time> find_interleavings(const PartialPlan& plan, const Request& request) {
  const std::span all{plan.steps.data(), plan.steps.size()};
  const std::span recent = all.last(std::min(all.size(), steps_when_optional));
  std::set<RequestId> begun;
  std::vector<Time> starts;
  bool after_repair = false;
  for (const Step& step : recent) {
    const Time start = plan.earliest(step.start);
    if (!step.is_repair() && !begun.insert(step.request).second && after_repair && !step.tied &&
        start >= request.release) {
      starts.push_back(start);
    }
    after_repair = step.is_repair();
  }
  std::ranges::sort(starts, std::greater{});
  starts.resize(std::min(starts.size(), openings_when_optional));
  return starts;
}

}  // namespace weft::placement
