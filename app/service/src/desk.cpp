#include "desk.hpp"

#include <fmt/core.h>

#include <weft/scheduler/backstage.hpp>

namespace weft::service {
namespace {

constexpr std::size_t most_lately_over = 50;
constexpr Seconds first_plan_limit{60};

}  // namespace

Desk::Seat::Seat(Desk& desk) : desk_(desk), lock_(desk.mutex_), first_version_(desk.version_) {
  if (desk.closed_) {
    throw Stopped();
  }
}

Desk::Seat::~Seat() {
  if (desk_.version_ != first_version_) {
    desk_.metrics_.set_network_size(Backstage::network_size(scheduler()));
  }
}

SearchOptions Desk::Seat::search() const {
  SearchOptions options = desk_.search();
  options.stop.deadline = later(Clock::now(), desk_.options_.search_limit);
  return options;
}

Desk::Desk(Model model, plugin::Plugins plugins, const Options& options, Feed& feed, Metrics& metrics,
           io::Log& log)
    : options_(options),
      feed_(feed),
      metrics_(metrics),
      original_(std::move(model)),
      store_(options.store, original_),
      scheduler_(open(std::move(plugins), log)) {
  scheduler_.set_journal([this](const Change& change) { record(change); });
  recall_over();
  std::vector<JobPtr> jobs;
  for (const auto& [number, job] : scheduler_.ledger().jobs) {
    jobs.push_back(job);
  }
  feed_.begin(scheduler_.now());
  metrics_.count_change(scheduler_.now(), jobs);
  metrics_.set_network_size(Backstage::network_size(scheduler_));
}

SearchOptions Desk::search() const {
  SearchOptions options = options_.search;
  options.stop = {.interrupt = &closed_};
  options.threads = 1;
  return options;
}

Scheduler Desk::open(plugin::Plugins plugins, io::Log& log) {
  if (std::optional<Ledger> ledger = store_.load()) {
    return {original_, std::move(plugins), std::move(*ledger)};
  }
  Scheduler scheduler(original_, std::move(plugins));
  SearchOptions options = options_.search;
  options.stop.deadline = later(Clock::now(), first_plan_limit);
  scheduler.plan_all(options);
  scheduler.improve(options);
  if (options.stop.interrupted()) {
    throw Stopped();
  }
  store_.create(scheduler.ledger());
  for (const auto& [number, job] : scheduler.ledger().jobs) {
    if (!job->cause.empty()) {
      log.write(fmt::format("warning: request {} is not planned: {}", job->request.name, job->cause));
    }
  }
  return scheduler;
}

/// The store does not know in which order they ended, so these are the last to have arrived.
void Desk::recall_over() {
  const Ledger& ledger = scheduler_.ledger();
  std::uint64_t after = ledger.tallies.jobs;
  for (std::size_t passed = 0; after > 0 && passed < most_lately_over; --after) {
    passed += ledger.jobs.contains(JobNumber{after}) ? 0U : 1U;
  }
  const std::vector<JobPtr> jobs = store_.over(JobNumber{after}, most_lately_over);
  lately_over_.assign(jobs.begin(), jobs.end());
}

void Desk::record(const Change& change) {
  // The search behind it may have been cut short, and left out requests that have room.
  if (closed_) {
    throw Stopped();
  }
  store_.write(change);
  ++version_;
  for (const JobPtr& job : change.jobs) {
    if (job->is_over()) {
      lately_over_.push_back(job);
    }
  }
  while (lately_over_.size() > most_lately_over) {
    lately_over_.pop_front();
  }
  metrics_.count_change(change.tallies.now, change.jobs);
  feed_.publish(change);
}

}  // namespace weft::service
