#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "desk.hpp"

namespace weft::service {

/// Searches for a better plan in the background. It takes the desk only to copy the ledger, and to commit.
class Improver {
 public:
  Improver(Desk& desk, const Options& options, Metrics& metrics, io::Log& log);

  /// The requests have changed.
  void nudge();

 private:
  void run(const std::stop_token& stop);
  bool await_lull(const std::stop_token& stop);
  Outcome improve();

  Desk& desk_;
  Patience patience_;
  Metrics& metrics_;
  io::Log& log_;
  std::mutex mutex_;
  std::condition_variable_any nudged_;
  std::optional<Clock::time_point> first_nudge_;
  Clock::time_point last_nudge_;
  std::jthread thread_;
};

}  // namespace weft::service
