#include "readings.hpp"

#include <algorithm>
#include <map>

namespace weft::service {
namespace {

constexpr std::size_t jobs_per_page = 64;

const std::string& object_name(const Desk::Seat& seat, ObjectId object) {
  const auto& own = seat.original().problem().objects;
  return object.index() < own.size() ? own[object].name
                                     : seat.scheduler().ledger().objects.at(object.index() - own.size()).name;
}

std::vector<std::string> task_words(const Desk::Seat& seat, const Network& network) {
  if (network.subtasks.size() != 1) {
    return {};
  }
  const Subtask& subtask = network.subtasks.front();
  std::vector words{seat.original().domain().tasks[subtask.task].name};
  for (const Term& arg : subtask.args) {
    if (!arg.constant.is_object()) {
      return {};
    }
    words.push_back(object_name(seat, arg.constant.object()));
  }
  return words;
}

Entry entry_of_over(const Desk::Seat& seat, JobPtr job) {
  return entry_of(seat, standing_of(seat.scheduler().model(), std::move(job)));
}

/// Visits the jobs that are over, by number, until the visitor returns false.
template <class Visitor>
void visit_over(Desk& desk, JobNumber after, Visitor visit) {
  while (true) {
    const Desk::Seat seat(desk);
    const std::vector<JobPtr> page = seat.store().over(after, jobs_per_page);
    for (const JobPtr& job : page) {
      if (!visit(seat, job)) {
        return;
      }
    }
    if (page.size() < jobs_per_page) {
      return;
    }
    after = page.back()->number;
  }
}

/// Tells the jobs that had left a ledger at one moment from those that have left it since.
bool had_left(const Ledger& ledger, const Job& job) {
  return job.number <= JobNumber{ledger.tallies.jobs} && !ledger.jobs.contains(job.number);
}

void sort_by_arrival(std::vector<Entry>& entries) {
  std::ranges::sort(entries, {}, [](const Entry& entry) { return entry.standing.job->number; });
}

}  // namespace

Entry entry_of(const Desk::Seat& seat, Standing standing) {
  std::vector<std::string> task = task_words(seat, standing.job->request.network);
  return {std::move(standing), std::move(task)};
}

std::optional<Entry> find_entry(const Desk::Seat& seat, std::string_view id) {
  if (std::optional<Standing> standing = seat.scheduler().standing(id)) {
    return entry_of(seat, std::move(*standing));
  }
  JobPtr job = seat.store().find(id);
  return job ? std::optional{entry_of_over(seat, std::move(job))} : std::nullopt;
}

std::vector<Entry> list_entries(Desk& desk, const Selection& selection) {
  const auto wanted = [&](const Job& job) {
    return job.number > selection.after && selection.status.value_or(job.status) == job.status;
  };
  std::vector<Entry> entries;
  Ledger ledger;
  {
    const Desk::Seat seat(desk);
    ledger = {.tallies = seat.scheduler().ledger().tallies, .jobs = seat.scheduler().ledger().jobs};
    for (Standing& standing : seat.scheduler().standings()) {
      if (wanted(*standing.job)) {
        entries.push_back(entry_of(seat, std::move(standing)));
      }
    }
  }
  if (selection.status.value_or(Status::completed) >= Status::completed) {
    const std::size_t present = entries.size();
    visit_over(desk, selection.after, [&](const Desk::Seat& seat, const JobPtr& job) {
      if (had_left(ledger, *job) && wanted(*job)) {
        entries.push_back(entry_of_over(seat, job));
      }
      return entries.size() - present < selection.limit;
    });
  }
  sort_by_arrival(entries);
  entries.resize(std::min(entries.size(), selection.limit));
  return entries;
}

History read_future(const Desk::Seat& seat) {
  Plan plan = seat.scheduler().plan();
  return {seat.scheduler().model(), std::move(plan)};
}

History read_history(Desk& desk) {
  Ledger ledger;
  Plan future;
  {
    const Desk::Seat seat(desk);
    ledger = seat.scheduler().ledger();
    future = seat.scheduler().plan();
  }
  std::vector<JobPtr> over;
  visit_over(desk, {}, [&](const Desk::Seat& /*seat*/, const JobPtr& job) {
    if (had_left(ledger, *job)) {
      over.push_back(job);
    }
    return job->number < JobNumber{ledger.tallies.jobs};
  });
  return assemble_history(desk.original(), ledger, future, over);
}

Overview read_overview(Desk& desk) {
  const Desk::Seat seat(desk);
  Scheduler& scheduler = seat.scheduler();
  Overview overview{.version = desk.version(), .now = scheduler.now(), .future = read_future(seat)};
  for (Standing& standing : scheduler.standings()) {
    overview.entries.push_back(entry_of(seat, std::move(standing)));
  }
  for (const JobPtr& job : seat.lately_over()) {
    if (had_left(scheduler.ledger(), *job)) {
      overview.entries.push_back(entry_of_over(seat, job));
    }
  }
  sort_by_arrival(overview.entries);
  for (const ObjectId resource : scheduler.ledger().tallies.down) {
    overview.down.push_back(object_name(seat, resource));
  }
  return overview;
}

}  // namespace weft::service
