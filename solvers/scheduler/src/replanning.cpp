// What a live scheduler does when its plan no longer holds, or when there may be room again.

#include <algorithm>
#include <ranges>

#include <fmt/core.h>

#include "batch.hpp"
#include "live.hpp"
#include "safe_points.hpp"

namespace weft::scheduling {
namespace {

/// Steps put on the timelines for the sake of priorities, or of jobs that then do not fit.
constexpr std::size_t work_to_spare = 250'000;
constexpr std::size_t brief_revivals = 4;
constexpr std::string_view displaced_by = "it was displaced by";

/// For jobs that have begun, of which one may clear the way for another. Returns those left out.
Causes place_in_turns(placement::Frame& frame, const Ledger& ledger, std::vector<JobNumber> jobs,
                      const SearchOptions& options) {
  placement::Settings settings = settings_for(options);
  settings.objective = Objective::earliest_finish;
  Causes stranded;
  const auto is_placed = [&](JobNumber job) {
    const std::optional<Refusal> refusal = frame.place(*ledger.jobs.at(job), settings);
    if (refusal) {
      stranded[job] = refusal->cause;
    }
    return !refusal;
  };
  while (std::erase_if(jobs, is_placed) > 0) {
    stranded.clear();
  }
  return stranded;
}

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
  open_frame();
  if (frame_->restore(ledger())) {
    note_engagements();
  } else {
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

/// Jobs are all that is kept where even their order cannot be.
Jobs Live::keep_or_lose(std::span<const JobPtr> jobs) {
  Checkpoint trial(frame_->trail());
  if (std::optional<Jobs> lost = frame_->keep(jobs)) {
    trial.keep();
    return *lost;
  }
  Jobs all;
  std::ranges::transform(jobs, std::inserter(all, all.end()), &Job::number);
  return all;
}

Causes Live::lay_out_begun(const Causes& excused, const SearchOptions& options) {
  clear_frame();
  for (const auto& [job, cause] : excused) {
    frame_->set_due(job, Time::infinity());
  }
  const std::vector<JobNumber> lost = by_urgency(
      ledger(), keep_or_lose(planned_jobs(ledger(), [this](const Job& job) { return must_go_on(job); })));
  Causes stranded = place_in_turns(*frame_, ledger(), lost, options);
  std::vector<JobNumber> left;
  std::ranges::copy(stranded | std::views::keys, std::back_inserter(left));
  // A job that has to begin again may be in the way of one that is in its own.
  for (const JobNumber job : left.size() > 1 ? left : std::vector<JobNumber>{}) {
    Checkpoint trial(frame_->trail());
    frame_->wind_down(books_[job]);
    if (Causes fewer = place_in_turns(*frame_, ledger(), left, options); !fewer.contains(job)) {
      trial.keep();
      return fewer;
    }
  }
  return stranded;
}

/// Keeps the order of all work if the jobs that have begun can, and else lets those go first. Returns the
/// others that have lost their places; nothing where a job had to be suspended, and the rest is worth another
/// try.
std::optional<Jobs> Live::lay_out(const SearchOptions& options) {
  clear_frame();
  std::optional<Jobs> lost = frame_->keep(planned_jobs(ledger(), [](const Job&) { return true; }));
  if (lost && std::ranges::none_of(*lost, [&](JobNumber job) { return must_go_on(books_[job]); })) {
    return lost;
  }
  // A job that has begun is better late than left.
  if (const Causes excused = lay_out_begun({}, options); !excused.empty()) {
    Causes stranded = lay_out_begun(excused, options);
    for (auto& [job, cause] : stranded) {
      send_to_standby(job, std::move(cause));
    }
    if (!stranded.empty()) {
      return std::nullopt;
    }
    for (const auto& [job, cause] : excused) {
      books_.edit(job).late = books_[job].request.due.finite();
    }
  }
  return keep_or_lose(planned_jobs(ledger(), [this](const Job& job) { return !must_go_on(job); }));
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
    send_to_standby(job, fmt::format("{} '{}'", displaced_by, newcomer.request.name));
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

/// Each may be in the way of the others. So the steps that lead up to the things it is about come first, as
/// an arm rises, and then one job after another.
void Live::resume_suspended() {
  std::uint64_t rank = 0;
  for (const auto& [number, suspended] : ledger().jobs) {
    if (!is_suspended(*suspended)) {
      continue;
    }
    Job& job = books_.edit(number);
    job.status = Status::underway;
    job.cause.clear();
    bool leads_up = true;
    for (Commitment& step : rest_of(model(), job)) {
      step.number = ActionNumber{++books_.tallies().actions};
      step.start = step.end = ledger().tallies.now;
      leads_up =
          leads_up && std::ranges::none_of(step.args, [&](ObjectId arg) { return names(job.request, arg); });
      step.start_rank = step.end_rank = leads_up ? 0 : ++rank;
      job.commitments.push_back(std::move(step));
    }
  }
}

bool Live::can_resume(const Job& job, const SearchOptions& options) {
  const Checkpoint trial(frame_->trail());
  frame_->set_due(job.number, Time::infinity());
  const bool fits = !frame_->place(job, settings_for(options));
  frame_->set_due(job.number, job.late ? Time::infinity() : job.request.due);
  return fits;
}

void Live::fail_overdue() {
  for (const auto& [number, waiting] : ledger().jobs) {
    if (waiting->status == Status::standby && waiting->request.due < ledger().tallies.now &&
        !has_work(*waiting, Phase::running) &&
        (!waiting->has_begun() || assess(model(), ledger(), *waiting).hazard.empty())) {
      Job& job = books_.edit(number);
      job.cause = fmt::format("its due date, {}, passed in standby: {}", job.request.due.brief(), job.cause);
      end(number, Status::failed);
    }
  }
}

void Live::revive(Zeal zeal, const SearchOptions& options) {
  fail_overdue();
  if (zeal == Zeal::none) {
    return;
  }
  if (std::ranges::any_of(ledger().jobs | std::views::values, [&](const JobPtr& job) {
        return is_suspended(*job) && can_resume(*job, options);
      })) {
    resume_suspended();
    replan(options);
  }
  Jobs waiting;
  for (const auto& [number, job] : ledger().jobs) {
    if (job->status == Status::standby && !job->has_begun()) {
      waiting.insert(number);
    }
  }
  std::size_t wasted = 0;
  std::size_t failures = 0;
  for (const JobNumber number : by_urgency(ledger(), waiting)) {
    const std::size_t before = frame_->work();
    const std::optional<Refusal> refusal =
        Admission(*frame_, ledger(), options).admit(books_[number], Admission::Force::overtake).refusal;
    if (!refusal) {
      Job& job = books_.edit(number);
      job.status = Status::queued;
      job.cause.clear();
      frame_->record(books_);
      continue;
    }
    // What kept it out may be over.
    const auto matters_more = [&](const Job& other) {
      return other.request.priority > books_[number].request.priority;
    };
    if (books_[number].cause != refusal->cause &&
        (!books_[number].cause.starts_with(displaced_by) || planned_jobs(ledger(), matters_more).empty())) {
      books_.edit(number).cause = refusal->cause;
    }
    wasted += frame_->work() - before;
    if (wasted > work_to_spare || (zeal == Zeal::brief && ++failures == brief_revivals)) {
      break;
    }
  }
}

}  // namespace weft::scheduling
