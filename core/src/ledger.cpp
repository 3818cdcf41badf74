#include <algorithm>
#include <array>

#include <weft/core/ledger.hpp>

namespace weft {

std::string_view name_of(Status status) {
  constexpr std::array names{"queued", "underway", "standby", "completed", "canceled", "failed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Phase phase) {
  constexpr std::array names{"planned", "running", "done", "failed"};
  return names.at(static_cast<std::size_t>(phase));
}

bool Job::has_begun() const {
  return std::ranges::any_of(commitments, [](const Commitment& one) {
    return one.action.valid() && !one.repair && (one.phase == Phase::running || one.phase == Phase::done);
  });
}

bool Job::is_over() const {
  return has_ended() && std::ranges::all_of(commitments, [](const Commitment& one) {
           return one.phase >= Phase::done && one.blocked.empty();
         });
}

void Ledger::apply(const Change& change) {
  tallies = change.tallies;
  objects.insert(objects.end(), change.objects.begin(), change.objects.end());
  for (const Fact& fact : change.facts) {
    state[{fact.fluent, fact.args}] = fact.value;
  }
  for (const JobPtr& job : change.jobs) {
    if (job->is_over()) {
      jobs.erase(job->number);
    } else {
      jobs[job->number] = job;
    }
  }
}

}  // namespace weft
