#pragma once

// The scheduler and its store, for one thread at a time.

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>

#include <weft/io/log.hpp>
#include <weft/scheduler/scheduler.hpp>
#include <weft/store/store.hpp>

#include "fair_mutex.hpp"
#include "feed.hpp"
#include "metrics.hpp"

namespace weft::service {

class Desk {
 public:
  /// The right to use the scheduler and the store, for as long as it lives.
  class Seat {
   public:
    /// Waits its turn. Throws Stopped.
    explicit Seat(Desk& desk);
    Seat(const Seat&) = delete;
    Seat& operator=(const Seat&) = delete;
    ~Seat();

    Scheduler& scheduler() const { return desk_.scheduler_; }
    store::Store& store() const { return desk_.store_; }
    const Model& original() const { return desk_.original_; }
    /// The last jobs to have left the ledger.
    const std::deque<JobPtr>& lately_over() const { return desk_.lately_over_; }
    /// For a search that begins now, and that others wait for.
    SearchOptions search() const;

   private:
    Desk& desk_;
    std::unique_lock<FairMutex> lock_;
    std::uint64_t first_version_;
  };

  /// Takes up the store, or plans the problem's own requests into a new one. Throws InputError and Stopped.
  Desk(Model model, plugin::Plugins plugins, const Options& options, Feed& feed, Metrics& metrics,
       io::Log& log);

  /// Any thread may call the rest.
  const Model& original() const { return original_; }
  /// Counts the changes.
  std::uint64_t version() const { return version_; }
  void prepare(std::span<const JobPtr> jobs) { store_.prepare(jobs); }
  /// For a search that only `close` cuts short.
  SearchOptions search() const;
  /// Ends all searches, and lets no more changes through.
  void close() { closed_ = true; }

 private:
  Scheduler open(plugin::Plugins plugins, io::Log& log);
  void recall_over();
  void record(const Change& change);

  const Options& options_;
  Feed& feed_;
  Metrics& metrics_;
  const Model original_;
  store::Store store_;
  Scheduler scheduler_;
  std::deque<JobPtr> lately_over_;
  FairMutex mutex_;
  std::atomic<std::uint64_t> version_ = 0;
  std::atomic<bool> closed_ = false;
};

}  // namespace weft::service
