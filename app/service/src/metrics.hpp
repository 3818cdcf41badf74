#pragma once

// Counts for Prometheus. They have a mutex of their own, so reading them never waits for the scheduler.

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <span>
#include <string>

#include "exchange.hpp"

namespace weft::service {

inline constexpr std::array all_statuses{Status::queued,    Status::underway, Status::standby,
                                         Status::completed, Status::canceled, Status::failed};

enum class Outcome : std::uint8_t { adopted, unimproved, stale, failed };

class Metrics {
 public:
  /// `route` is a pattern, never a client's text.
  void count_call(const std::string& route, Code code, Seconds took);
  void count_events(std::span<const Event> events);
  void count_improvement(Outcome outcome);
  void count_change(Time now, std::span<const JobPtr> jobs);
  void set_network_size(std::size_t points);

  std::string write(std::size_t streams) const;

 private:
  static constexpr std::array bucket_bounds{0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05,
                                            0.1,    0.25,  0.5,    1.0,   2.5,  10.0};

  struct Calls {
    std::map<Code, std::uint64_t> by_code;
    std::array<std::uint64_t, bucket_bounds.size()> within{};
    std::uint64_t count = 0;
    Seconds total{};
  };

  std::string write_calls() const;

  mutable std::mutex mutex_;
  std::map<std::string, Calls> calls_;
  std::array<std::uint64_t, std::variant_size_v<Event>> events_{};
  std::map<Outcome, std::uint64_t> improvements_;
  std::map<JobNumber, Status> statuses_;  ///< Of the jobs that are not over.
  std::map<Status, std::uint64_t> requests_;
  Time now_;
  std::size_t network_size_ = 0;
};

}  // namespace weft::service
