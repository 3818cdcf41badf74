#include "metrics.hpp"

#include <fmt/core.h>

namespace weft::service {
namespace {

std::string family(std::string_view name, std::string_view type, std::string_view help) {
  return fmt::format("# HELP {0} {2}\n# TYPE {0} {1}\n", name, type, help);
}

std::string gauge(std::string_view name, std::string_view help, std::string_view value) {
  return fmt::format("{}{} {}\n", family(name, "gauge", help), name, value);
}

template <class Key>
std::uint64_t count_at(const std::map<Key, std::uint64_t>& counts, Key key) {
  const auto found = counts.find(key);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace

void Metrics::count_call(const std::string& route, Code code, Seconds took) {
  const std::scoped_lock lock(mutex_);
  Calls& calls = calls_[route];
  ++calls.by_code[code];
  ++calls.count;
  calls.total += took;
  for (std::size_t bucket = 0; bucket < bucket_bounds.size(); ++bucket) {
    calls.within[bucket] += took.count() <= bucket_bounds[bucket] ? 1U : 0U;
  }
}

void Metrics::count_events(std::span<const Event> events) {
  const std::scoped_lock lock(mutex_);
  for (const Event& event : events) {
    ++events_[event.index()];
  }
}

void Metrics::count_improvement(Outcome outcome) {
  const std::scoped_lock lock(mutex_);
  ++improvements_[outcome];
}

void Metrics::count_change(Time now, std::span<const JobPtr> jobs) {
  const std::scoped_lock lock(mutex_);
  now_ = now;
  for (const JobPtr& job : jobs) {
    if (const auto known = statuses_.extract(job->number)) {
      --requests_[known.mapped()];
    }
    ++requests_[job->status];
    if (!job->is_over()) {
      statuses_[job->number] = job->status;
    }
  }
}

void Metrics::set_network_size(std::size_t points) {
  const std::scoped_lock lock(mutex_);
  network_size_ = points;
}

std::string Metrics::write(std::size_t streams) const {
  const std::scoped_lock lock(mutex_);
  std::string text =
      family("weft_requests", "gauge", "Requests by status. Those that are over count from start-up.");
  for (const Status status : all_statuses) {
    text += fmt::format("weft_requests{{status=\"{}\"}} {}\n", name_of(status), count_at(requests_, status));
  }
  text += family("weft_events_total", "counter", "Events that were posted and accepted.");
  constexpr std::array<std::string_view, std::variant_size_v<Event>> types{
      "clock", "started", "finished", "failed", "resource_down", "resource_up", "observed"};
  for (std::size_t type = 0; type < types.size(); ++type) {
    text += fmt::format("weft_events_total{{type=\"{}\"}} {}\n", types[type], events_[type]);
  }
  text += family("weft_improvements_total", "counter", "Background searches for a better plan.");
  constexpr std::array outcomes{"adopted", "unimproved", "stale", "failed"};
  for (std::size_t outcome = 0; outcome < outcomes.size(); ++outcome) {
    text += fmt::format("weft_improvements_total{{outcome=\"{}\"}} {}\n", outcomes[outcome],
                        count_at(improvements_, static_cast<Outcome>(outcome)));
  }
  text += gauge("weft_clock", "The time, in the model's units.", now_.brief());
  text += gauge("weft_network_points", "Time points in the temporal network.", std::to_string(network_size_));
  text += gauge("weft_streams", "Open event streams.", std::to_string(streams));
  return text + write_calls();
}

std::string Metrics::write_calls() const {
  constexpr std::string_view name = "weft_http_duration_seconds";
  std::string answers = family("weft_http_answers_total", "counter", "HTTP answers.");
  std::string durations =
      family(name, "histogram", "From the end of a call's head until its answer is made.");
  for (const auto& [route, calls] : calls_) {
    const std::string label = fmt::format("route=\"{}\"", route);
    for (const auto& [code, count] : calls.by_code) {
      answers +=
          fmt::format("weft_http_answers_total{{{},code=\"{}\"}} {}\n", label, static_cast<int>(code), count);
    }
    for (std::size_t bucket = 0; bucket < bucket_bounds.size(); ++bucket) {
      durations += fmt::format("{}_bucket{{{},le=\"{}\"}} {}\n", name, label, bucket_bounds[bucket],
                               calls.within[bucket]);
    }
    durations += fmt::format("{}_bucket{{{},le=\"+Inf\"}} {}\n", name, label, calls.count);
    durations += fmt::format("{}_sum{{{}}} {:.6f}\n", name, label, calls.total.count());
    durations += fmt::format("{}_count{{{}}} {}\n", name, label, calls.count);
  }
  return answers + durations;
}

}  // namespace weft::service
