// Filling a frame from a ledger, and changing its plan.

#include <algorithm>
#include <iterator>

#include "frame_parts.hpp"
#include "guide.hpp"
#include "insertion.hpp"
#include "listing.hpp"
#include "placer.hpp"
#include "recording.hpp"
#include "replay.hpp"
#include "withdrawal.hpp"

namespace weft::placement {
namespace {

/// Returns an action that cannot be running.
const Commitment* resume_all(Replay& replay, const Frame& frame, const Ledger& ledger) {
  for (const auto& [number, job] : ledger.jobs) {
    for (const Commitment& one : job->commitments) {
      if (one.phase == Phase::running && !replay.resume(frame.request_of(number), one)) {
        return &one;
      }
    }
  }
  return nullptr;
}

Requests requests_of(const Frame& frame, const Jobs& jobs) {
  Requests requests;
  for (const JobNumber job : jobs) {
    requests.insert(frame.request_of(job));
  }
  return requests;
}

std::optional<Jobs> jobs_of(const IdVector<RequestId, JobNumber>& numbers,
                            const std::optional<Requests>& requests) {
  if (!requests) {
    return std::nullopt;
  }
  Jobs jobs;
  for (const RequestId request : *requests) {
    jobs.insert(numbers[request]);
  }
  return jobs;
}

/// A task that is begun again may go to other resources. Those that it leaves first do what they can without
/// the things that the request names, as an arm rises before it is pushed aside.
void wind_down(PartialPlan& plan, RequestId request, const Job& job) {
  std::vector<Commitment> rest;
  std::ranges::copy_if(job.commitments, std::back_inserter(rest),
                       [](const Commitment& one) { return one.phase == Phase::planned && !one.repair; });
  std::ranges::sort(rest, {}, &Commitment::start_rank);
  for (Commitment& one : rest) {
    Checkpoint trial(plan.trail);
    one.repair = true;
    if (!plan.engine.may_repair || !one.action.valid() ||
        std::ranges::any_of(one.args, [&](ObjectId arg) { return plan.engine.is_named(arg); }) ||
        !insert(plan, step_apart(plan, request, one), {})) {
      return;
    }
    trial.keep();
  }
}

/// Tries the rest of a job that has begun, and then with ever more of its half-done tasks begun again.
std::optional<Refusal> place_rest(PartialPlan& plan, RequestId request, const Job& job, Settings settings) {
  const stn::Network::Leniency leniency(plan.network);
  Guide guide(plan, job);
  FailureLog log;
  settings.diagnose = false;
  plan.guide = &guide;
  plan.log = &log;
  bool placed = !place_request(plan, request, settings);
  plan.log = nullptr;
  Checkpoint afresh(plan.trail);
  if (!placed) {
    wind_down(plan, request, job);
  }
  while (!placed && guide.let_go()) {
    placed = !place_request(plan, request, settings);
  }
  plan.guide = nullptr;
  if (placed) {
    afresh.keep();
  }
  return placed ? std::nullopt : std::optional{Refusal{request, false, "it cannot go on" + log.summary()}};
}

}  // namespace

bool Frame::restore(const Ledger& ledger) {
  PartialPlan& plan = parts_->plan;
  const stn::Network::Leniency leniency(plan.network);
  Replay replay(plan);
  if (resume_all(replay, *this, ledger) != nullptr) {
    return false;
  }
  std::vector<Seedling> all;
  for (const auto& [number, job] : ledger.jobs) {
    auto seedlings = job->is_planned() ? plant(plan, request_of(number), *job) : std::vector<Seedling>{};
    if (!seedlings) {
      return false;
    }
    for (const Commitment& one : job->commitments) {
      if (one.phase == Phase::planned && one.repair) {
        seedlings->push_back({&one, step_apart(plan, request_of(number), one)});
      }
    }
    if (!chain(plan, *seedlings)) {
      return false;
    }
    std::ranges::move(*seedlings, std::back_inserter(all));
  }
  return replay.run(all) && later_tokens_hold(plan) &&
         !(plan.engine.starts_interfere && list_in_time(plan).circular);
}

const Commitment* Frame::resume(const Ledger& ledger) {
  PartialPlan& plan = parts_->plan;
  const stn::Network::Leniency leniency(plan.network);
  Replay replay(plan);
  if (const Commitment* contradicted = resume_all(replay, *this, ledger)) {
    return contradicted;
  }
  const Commitment* running = nullptr;
  for (const auto& [number, job] : ledger.jobs) {
    for (const Commitment& one : job->commitments) {
      running = one.phase == Phase::running ? &one : running;
      if (one.phase == Phase::planned) {
        plan.dropped.add({request_of(number), one.number});
      }
    }
  }
  return replay.run({}) ? nullptr : running;
}

Trail& Frame::trail() {
  return parts_->plan.trail;
}

std::optional<Jobs> Frame::keep(std::span<const JobPtr> jobs) {
  PartialPlan& plan = parts_->plan;
  std::vector<Seedling> all;
  Jobs lost;
  for (const JobPtr& job : jobs) {
    auto seedlings = plant(plan, request_of(job->number), *job);
    if (!seedlings) {
      lost.insert(job->number);
    } else if (chain(plan, *seedlings)) {
      std::ranges::move(*seedlings, std::back_inserter(all));
    } else {
      return std::nullopt;
    }
  }
  std::ranges::sort(all, {}, [](const Seedling& one) { return one.commitment->start_rank; });
  std::vector<Step> steps;
  std::ranges::transform(all, std::back_inserter(steps), &Seedling::step);
  std::optional<Jobs> evicted = jobs_of(parts_->jobs, lay_down(plan, std::move(steps)));
  if (evicted) {
    evicted->merge(lost);
  }
  return evicted;
}

bool Frame::pin(const Ledger& ledger, std::span<const Due> ready) {
  return std::ranges::all_of(ready, [&](const Due& due) {
    const Commitment& one =
        *std::ranges::find(ledger.jobs.at(due.job)->commitments, due.number, &Commitment::number);
    return !one.repair || insert(parts_->plan, step_apart(parts_->plan, request_of(due.job), one), {});
  });
}

std::optional<Jobs> Frame::withdraw(const Jobs& jobs) {
  return jobs_of(parts_->jobs, placement::withdraw(parts_->plan, requests_of(*this, jobs)));
}

std::optional<Refusal> Frame::place(const Job& job, Settings settings) {
  const RequestId request = request_of(job.number);
  const auto attempt = [&] {
    return job.has_begun() ? place_rest(parts_->plan, request, job, settings)
                           : place_request(parts_->plan, request, settings);
  };
  settings.with_goal = job.origin.valid() && !parts_->engine.with_goal->goal.empty();
  std::optional<Refusal> refusal = attempt();
  if (refusal && std::exchange(settings.with_goal, false)) {
    refusal = attempt();  // Other requests may have a share in the goal.
  }
  if (refusal && (!model().problem().out_of_service.empty() || parts_->engine.engagements.keeps_any_out())) {
    refusal->proved = false;
  }
  return refusal;
}

std::optional<Jobs> Frame::place_ahead(const Job& job, const Settings& settings, const Jobs& behind,
                                       Time to_beat) {
  PartialPlan& plan = parts_->plan;
  const Requests later = requests_of(*this, behind);
  std::optional<std::vector<Step>> steps = take_up(plan, later);
  if (!steps) {
    return std::nullopt;
  }
  const auto after =
      std::ranges::stable_partition(*steps, [&](const Step& step) { return !later.contains(step.request); });
  if (lay_down(plan, {steps->begin(), after.begin()}) != Requests{} || place(job, settings) ||
      finish_of(job.number) >= to_beat) {
    return std::nullopt;
  }
  return jobs_of(parts_->jobs, lay_down(plan, {after.begin(), after.end()}));
}

void Frame::wind_down(const Job& job) {
  placement::wind_down(parts_->plan, request_of(job.number), job);
}

void Frame::record(Books& books) {
  placement::record(parts_->plan, books, parts_->jobs);
}

}  // namespace weft::placement
