#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "line.hpp"
#include "trials.hpp"

namespace weft::trials {
namespace {

constexpr std::size_t least_backlog = 10;
constexpr std::size_t most_backlog = 20;
constexpr std::size_t windows = 10;

/// When all but `kept` of the plan's requests are over.
Time horizon_of(std::span<const PlanEntry> plan, std::size_t kept) {
  std::map<std::string, Time> finishes;
  for (const PlanEntry& action : plan) {
    finishes[action.request] = std::max(finishes[action.request], action.end);
  }
  std::vector<Time> times;
  for (const auto& [request, finish] : finishes) {
    times.push_back(finish);
  }
  std::ranges::sort(times);
  return times.size() > kept ? times[times.size() - kept - 1] : Time{};
}

/// What happens until then if all goes as planned. At one time, ends come before starts.
std::vector<Event> events_until(std::span<const PlanEntry> plan, Time horizon) {
  std::map<Time, std::vector<Event>> moments;
  for (const PlanEntry& action : plan) {
    if (action.end <= horizon) {
      moments[action.end].emplace_back(event::Finished{action.number});
    }
  }
  for (const PlanEntry& action : plan) {
    if (action.phase == Phase::planned && action.start < horizon) {
      moments[action.start].emplace_back(event::Started{action.number});
    }
  }
  std::vector<Event> events;
  for (const auto& [time, happenings] : moments) {
    events.emplace_back(event::Clock{time});
    events.insert(events.end(), happenings.begin(), happenings.end());
  }
  return events;
}

class LongRun {
 public:
  LongRun(const Server& server, Items items, std::uint64_t seed)
      : server_(server), line_(server.port()), items_(items), workload_(Rail{}, seed) {}

  /// Goes on until so many requests have been submitted in all.
  Window run_to(std::size_t requests) {
    Window window;
    while (submitted_ < requests) {
      for (std::size_t slot = 0; slot < most_backlog && submitted_ < requests; ++slot) {
        if (slots_[slot].empty()) {
          submit(slot, window.submission);
        }
      }
      window.most_points = std::max(window.most_points, line_.network_size());
      execute(least_backlog, window.batch);
    }
    window.resident_bytes = server_.resident_bytes();
    return window;
  }

  /// Reports all that happens until `kept` requests are left, in one batch.
  void execute(std::size_t kept, Samples& samples) {
    // An improvement may replace the plan between the reading and the report.
    constexpr int most_attempts = 5;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const std::vector<PlanEntry> plan = line_.future();
      const Time horizon = horizon_of(plan, kept);
      const std::vector<Event> events = events_until(plan, horizon);
      if (samples.time([&] { return line_.report(events); })) {
        free_slots(plan, horizon);
        return;
      }
    }
    throw std::runtime_error("the service rejected the events of its own plan");
  }

 private:
  void submit(std::size_t slot, Samples& samples) {
    const std::string name = slots_[slot] = fmt::format("r{}", submitted_++);
    const Submission submission =
        items_ == Items::reused ? workload_.with_item(name, slot) : workload_.with_new_item(name);
    if (!samples.time([&] { return line_.submit(submission); })) {
      throw std::runtime_error(fmt::format("request {} was refused", name));
    }
  }

  void free_slots(std::span<const PlanEntry> plan, Time horizon) {
    std::set<std::string> pending;
    for (const PlanEntry& action : plan) {
      if (action.end > horizon) {
        pending.insert(action.request);
      }
    }
    std::ranges::replace_if(
        slots_, [&](const std::string& name) { return !pending.contains(name); }, "");
  }

  const Server& server_;
  HttpLine line_;
  Items items_;
  Workload workload_;
  std::size_t submitted_ = 0;
  std::vector<std::string> slots_{most_backlog};  ///< The pending requests, and empty names for room.
};

}  // namespace

double Endurance::bytes_per_request() const {
  const double growth = static_cast<double>(late.resident_bytes) - static_cast<double>(early.resident_bytes);
  return growth * windows / static_cast<double>(requests * (windows - 2));
}

Endurance endure(std::size_t requests, Items items, const Setting& setting) {
  Server server{setting, Rail{}};
  LongRun run{server, items, setting.seed};
  Endurance result{.requests = requests};
  for (std::size_t number = 1; number <= windows; ++number) {
    (number == 2 ? result.early : result.late) = run.run_to(requests * number / windows);
  }
  Samples draining;
  run.execute(0, draining);

  server.kill();
  const Stopwatch watch;
  server.start();
  HttpLine line{server.port()};
  line.dispatch();
  result.restart_milliseconds = watch.milliseconds();
  for (const auto& [name, status] : line.statuses()) {
    result.completed += status == name_of(Status::completed) ? 1U : 0U;
  }
  result.store_bytes = server.store_bytes();
  return result;
}

}  // namespace weft::trials
