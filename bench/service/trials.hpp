#pragma once

// The trials of the live scheduler. Each measures or counts, and judges nothing. docs/benchmarks.md gives the
// methods. Each throws std::runtime_error where it cannot go on.

#include <cstddef>
#include <cstdint>

#include "samples.hpp"
#include "server.hpp"

namespace weft::trials {

struct Load {
  Rail rail{.blocks = 100, .arms = 8};
  std::size_t pending = 1000;
  std::size_t submissions = 500;
  std::size_t others = 20;  ///< Of each other kind of call.
};

struct Latencies {
  Samples submission;
  Samples urgent;
  Samples cancel;
  Samples late_finish;
  Samples dispatch;  ///< After a late finish.
  Samples restart;   ///< Only of the service.
};

Latencies time_library(const Load& load, std::uint64_t seed);
Latencies time_service(const Load& load, const Setting& setting);

enum class Items : std::uint8_t { reused, new_each_time };

/// A tenth of a long run.
struct Window {
  Samples submission;
  Samples batch;
  std::size_t resident_bytes = 0;  ///< At its end.
  std::size_t most_points = 0;     ///< In the temporal network.
};

struct Endurance {
  std::size_t requests = 0;
  Window early;  ///< The second tenth, when the caches are full.
  Window late;   ///< The last.
  double restart_milliseconds = 0;
  std::size_t completed = 0;  ///< According to the restarted service.
  std::uintmax_t store_bytes = 0;

  /// The growth of resident memory between the windows, over the requests between their ends.
  double bytes_per_request() const;
};

Endurance endure(std::size_t requests, Items items, const Setting& setting);

struct Crowd {
  std::size_t clients = 0;
  std::size_t requests = 0;
  std::size_t lost = 0;
  std::size_t duplicated = 0;
};

/// In each round a client sends a request of its own, the same one as its neighbour, and one without an id.
Crowd crowd_in(std::size_t clients, std::size_t rounds, const Setting& setting);

struct Kills {
  std::size_t under_load = 0;
  std::size_t acknowledged = 0;  ///< Submissions, cancellations, starts and finishes.
  std::size_t lost = 0;          ///< The most that any restart lacked, or had twice.
  std::size_t quiet = 0;
  std::size_t changed_plans = 0;  ///< By a quiet kill.
};

Kills kill_repeatedly(std::size_t kills, const Setting& setting);

struct Mishaps {
  std::size_t steps = 0;
  std::size_t invalid = 0;  ///< Steps after which the validator refused the plan.
  std::size_t reloads = 0;
  std::size_t changed_plans = 0;  ///< By a reload from the store.
  std::size_t submissions = 0;
  std::size_t cancellations = 0;
  std::size_t delays = 0;
  std::size_t failures = 0;
  std::size_t outages = 0;
};

Mishaps suffer_mishaps(std::size_t steps, std::uint64_t seed);

}  // namespace weft::trials
