// How requests come to a live scheduler, and how they end.

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "live.hpp"
#include "names.hpp"
#include "safe_points.hpp"
#include "standing.hpp"

namespace weft::scheduling {
namespace {

/// Drops the facts that hold already. A request may add to what is known, and not correct it.
void keep_the_news(const placement::Frame& frame, std::vector<Fact>& facts) {
  std::erase_if(facts, [&](const Fact& fact) {
    const Value present = frame.value_of(fact);
    if (present != fact.value && (present.is_true() || present.is_object() || present.is_number())) {
      throw InputError(fmt::format("{} is {} at present; only an observation can change that",
                                   describe_cell(frame.model(), fact.fluent, fact.args),
                                   describe(frame.model(), present)));
    }
    return present == fact.value;
  });
}

Jobs in_standby(const Ledger& ledger) {
  Jobs jobs;
  for (const auto& [number, job] : ledger.jobs) {
    if (job->status == Status::standby) {
      jobs.insert(number);
    }
  }
  return jobs;
}

}  // namespace

Resolved Live::check(const Submission& submission) const {
  Resolved resolved = resolve(model(), submission);
  keep_the_news(*frame_, resolved.facts);
  return resolved;
}

Answer Live::submit(Resolved resolved, Intent intent, const SearchOptions& options) {
  const auto job = std::make_shared<const Job>(Job{.number = JobNumber{ledger().tallies.jobs + 1},
                                                   .request = std::move(resolved.request),
                                                   .memo = std::move(resolved.memo)});
  const auto enter = [&] {
    std::ranges::for_each(resolved.objects, [this](const Object& object) { books_.add(object); });
    std::ranges::for_each(resolved.facts, [this](const Fact& fact) { books_.set(fact); });
    books_.add(*job);
  };

  const auto extent = ModelExtent::of(model());
  const Jobs waiting = in_standby(ledger());
  const bool upsets_plan = !frame_->can_add(job->request, resolved.objects, resolved.facts);
  if (upsets_plan) {
    enter();
    books_.edit(job->number).status = Status::standby;
    refit(options);
    frame_->offer(offered_);
  } else {
    frame_->add(*job, resolved.objects, resolved.facts);
  }

  Answer answer;
  {
    Checkpoint trial(frame_->trail());
    Admission admission(*frame_, ledger(), options);
    Admitted admitted = admission.admit(*job, Admission::Force::displace);
    answer.refusal = admitted.refusal;
    if (answer.refusal) {
      answer.earliest_finish = admission.offer(*job);
    } else {
      answer.standing = standing_of(model(), job, frame_->forecast(job->number));
      Jobs displaced = in_standby(ledger());
      displaced.insert(admitted.displaced.begin(), admitted.displaced.end());
      for (const JobNumber number : displaced) {
        if (number != job->number && !waiting.contains(number)) {
          answer.displaced.push_back(books_[number].request.name);
        }
      }
    }
    if (!answer.refusal && intent == Intent::submit) {
      trial.keep();
      displace(admitted, *job);
    }
  }
  if (answer.refusal || intent == Intent::quote) {
    if (!upsets_plan) {
      frame_->truncate(extent);
    }
    return answer;
  }
  if (!upsets_plan) {
    enter();
  }
  books_.edit(job->number).status = Status::queued;
  frame_->record(books_);
  frame_->run_unattended(books_);
  conclude(options);
  answer.standing.job = ledger().jobs.at(job->number);
  return answer;
}

void Live::end(JobNumber job, Status status) {
  books_.edit(job).status = status;
  books_.edit(job).stopping = false;
  frame_->close(job);
}

void Live::drop(JobNumber number, const SearchOptions& options) {
  const bool was_suspended = is_suspended(books_[number]);
  const std::optional<Jobs> lost = frame_->withdraw({number});
  end(number, Status::canceled);
  books_.edit(number).cause.clear();
  if (!was_suspended && lost &&
      std::ranges::none_of(*lost, [&](JobNumber job) { return books_[job].has_begun(); })) {
    place_again(*lost, options);
  } else {
    replan(options);
  }
  frame_->run_unattended(books_);
}

std::optional<Rejection> Live::cancel(JobNumber number, const SearchOptions& options) {
  if (const Job& job = books_[number]; job.has_begun()) {
    const Safety safety = assess(model(), ledger(), job);
    const bool waits = job.status == Status::standby;
    if (waits ? !safety.hazard.empty() : !safety.can_stop) {
      return Rejection{.cause =
                           fmt::format("request '{}' {}: {}", job.request.name,
                                       waits ? "cannot be left as it is"
                                             : "is underway, and has no safe point before its end",
                                       safety.hazard.empty() ? "its last action is running" : safety.hazard)};
    }
    if (!waits && (!safety.hazard.empty() || has_work(job, Phase::running))) {
      books_.edit(number).stopping = true;
      return std::nullopt;
    }
  }
  drop(number, options);
  conclude(options);
  revive(Zeal::full, options);
  return std::nullopt;
}

Live::Zeal Live::conclude(const SearchOptions& options) {
  Zeal zeal = Zeal::none;
  for (const JobNumber number : books_.edited()) {
    const Job& job = books_[number];
    if (job.has_ended() || has_work(job, Phase::running)) {
      continue;
    }
    if (job.is_planned() && !has_work(job, Phase::planned)) {
      end(number, Status::completed);
      zeal = std::max(zeal, Zeal::brief);
    } else if (job.stopping && assess(model(), ledger(), job).hazard.empty()) {
      drop(number, options);
      zeal = Zeal::full;
    }
  }
  return zeal;
}

}  // namespace weft::scheduling
