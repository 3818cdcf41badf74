// What a live scheduler does when its plan no longer holds, or when there may be room again.

#include <algorithm>

#include <fmt/core.h>

#include "batch.hpp"
#include "live.hpp"
#include "safe_points.hpp"

namespace weft::scheduling {
namespace {

/// Steps put on the timelines for the sake of priorities, or of jobs that then do not fit.
constexpr std::size_t work_to_spare = 250'000;
constexpr std::size_t brief_revivals = 4;

template <class Test>
std::vector<JobPtr> planned_jobs(const Ledger& ledger, const Test& test) {
  std::vector<JobPtr> jobs;
  for (const auto& [number, job] : ledger.jobs) {
    if (job->is_planned() && test(*job)) {
      jobs.push_back(job);
    }
  }
  return jobs;
}

}  // namespace

void Live::refit(const SearchOptions& options) {
  frame_.reset();
  frame_ = empty_frame();
  if (!frame_->restore(ledger())) {
    replan(options);
  }
}

void Live::replan(const SearchOptions& options) {
  std::optional<Jobs> lost;
  while (!lost) {
    lost = lay_out(options);
  }
  place_again(*lost, options);
}

/// Keeps the order of all work if the jobs that have begun can, and else lets those go first. Returns the
/// others that have lost their places; nothing where a job had to be excused, and the rest is worth another
/// try.
std::optional<Jobs> Live::lay_out(const SearchOptions& options) {
  clear_frame();
  std::optional<Jobs> lost = frame_->keep(planned_jobs(ledger(), [](const Job&) { return true; }));
  if (lost && std::ranges::none_of(*lost, [&](JobNumber job) { return books_[job].has_begun(); })) {
    return lost;
  }
  // Jobs are all that is kept where even their order cannot be.
  const auto keep_or_lose = [&](const std::vector<JobPtr>& jobs) {
    Checkpoint trial(frame_->trail());
    std::optional<Jobs> without_place = frame_->keep(jobs);
    if (without_place) {
      trial.keep();
      return *without_place;
    }
    Jobs all;
    std::ranges::transform(jobs, std::inserter(all, all.end()), &Job::number);
    return all;
  };
  clear_frame();
  bool all_saved = true;
  for (const JobNumber job :
       by_urgency(ledger(), keep_or_lose(planned_jobs(ledger(), std::mem_fn(&Job::has_begun))))) {
    all_saved = save_or_excuse(books_[job], options) && all_saved;
  }
  if (!all_saved) {
    return std::nullopt;
  }
  return keep_or_lose(planned_jobs(ledger(), [](const Job& job) { return !job.has_begun(); }));
}

/// A job that has begun is better late than left. Returns false where it is either.
bool Live::save_or_excuse(const Job& job, const SearchOptions& options) {
  placement::Settings settings = settings_for(options);
  settings.objective = Objective::earliest_finish;
  std::optional<Refusal> refusal = frame_->place(job, settings);
  if (!refusal) {
    return true;
  }
  if (!job.late && job.request.due.finite()) {
    frame_->set_due(job.number, Time::infinity());
    refusal = frame_->place(job, settings);
  }
  if (refusal) {
    send_to_standby(job.number, refusal->cause);
  } else {
    books_.edit(job.number).late = true;
  }
  return false;
}

void Live::place_again(const Jobs& lost, const SearchOptions& options) {
  const std::size_t until = frame_->work() + work_to_spare;
  for (const JobNumber number : by_urgency(ledger(), lost)) {
    const Admission::Force force =
        frame_->work() < until ? Admission::Force::displace : Admission::Force::none;
    const Admitted admitted = Admission(*frame_, ledger(), options).admit(books_[number], force);
    displace(admitted, books_[number]);
    if (admitted.refusal) {
      send_to_standby(number, admitted.refusal->cause);
    }
  }
  frame_->record(books_);
}

void Live::displace(const Admitted& admitted, const Job& newcomer) {
  for (const JobNumber job : admitted.displaced) {
    send_to_standby(job, fmt::format("it was displaced by '{}'", newcomer.request.name));
  }
}

/// Its planned actions leave with the frame's next record.
void Live::send_to_standby(JobNumber number, std::string cause) {
  Job& job = books_.edit(number);
  job.status = Status::standby;
  job.cause = std::move(cause);
  std::set<BranchId> unfinished;
  for (const Commitment& one : job.commitments) {
    if (one.phase == Phase::planned) {
      unfinished.insert(one.leaf);
    }
  }
  for (Commitment& one : job.commitments) {
    one.leaf = one.phase != Phase::planned && unfinished.contains(one.leaf) ? BranchId{} : one.leaf;
  }
}

void Live::revive(Zeal zeal, const SearchOptions& options) {
  Jobs waiting;
  Jobs overdue;
  for (const auto& [number, job] : ledger().jobs) {
    if (job->status != Status::standby) {
      continue;
    }
    if (job->request.due < ledger().tallies.now &&
        (!job->has_begun() || assess(model(), ledger(), *job).hazard.empty())) {
      overdue.insert(number);
    } else if (!job->has_begun()) {
      waiting.insert(number);
    }
  }
  for (const JobNumber number : overdue) {
    Job& job = books_.edit(number);
    job.cause = fmt::format("its due date, {}, passed in standby: {}", job.request.due.brief(), job.cause);
    end(number, Status::failed);
  }
  std::size_t wasted = 0;
  std::size_t failures = 0;
  for (const JobNumber number :
       zeal == Zeal::none ? std::vector<JobNumber>{} : by_urgency(ledger(), waiting)) {
    const std::size_t before = frame_->work();
    if (!Admission(*frame_, ledger(), options).admit(books_[number], Admission::Force::overtake).refusal) {
      Job& job = books_.edit(number);
      job.status = Status::queued;
      job.cause.clear();
      frame_->record(books_);
    } else if ((wasted += frame_->work() - before) > work_to_spare ||
               (zeal == Zeal::brief && ++failures == brief_revivals)) {
      break;
    }
  }
}

}  // namespace weft::scheduling
