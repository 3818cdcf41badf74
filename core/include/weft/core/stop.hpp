#pragma once

#include <atomic>
#include <chrono>

namespace weft {

/// When a search must give up: at a time, or once a flag is raised. By default, never.
struct Stop {
  using Clock = std::chrono::steady_clock;

  Clock::time_point deadline = Clock::time_point::max();
  const std::atomic<bool>* interrupt = nullptr;

  bool interrupted() const { return interrupt != nullptr && interrupt->load(std::memory_order_relaxed); }
  bool reached() const {
    return interrupted() || (deadline != Clock::time_point::max() && Clock::now() >= deadline);
  }
};

}  // namespace weft
