#include "report.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::trials {
namespace {

constexpr double most_library_milliseconds = 10;
constexpr double most_service_milliseconds = 25;
constexpr double most_restart_seconds = 2;

// What counts as flat, from the early window to the late one, which has five times the history.
constexpr double most_memory_growth = 1.1;
constexpr double most_other_growth = 1.5;

template <class Number>
double mebibytes(Number bytes) {
  return static_cast<double>(bytes) / (1U << 20U);
}

std::string table(std::string_view header, const std::string& rows) {
  if (rows.empty()) {
    return "";
  }
  std::string rule{header};
  std::ranges::replace_if(
      rule, [](char letter) { return letter != '|'; }, '-');
  return fmt::format("{}\n{}\n{}\n", header, rule, rows);
}

}  // namespace

void Report::add_library(const Load& load, const Latencies& times) {
  add_latencies("library", load, times, most_library_milliseconds);
}

void Report::add_service(const Load& load, const Latencies& times) {
  add_latencies("HTTP, store", load, times, most_service_milliseconds);
}

void Report::add_latencies(std::string_view way, const Load& load, const Latencies& times,
                           double most_milliseconds) {
  const auto add_row = [&](std::string_view call, const Samples& samples) {
    if (samples.count() > 0) {
      latency_rows_ += fmt::format("| {:<11} | {:<17} | {:>5} | {:>9.2f} | {:>8.2f} | {:>8.2f} |\n", way,
                                   call, samples.count(), samples.percentile(50), samples.percentile(99),
                                   samples.percentile(100));
    }
  };
  add_row("submission", times.submission);
  add_row("urgent submission", times.urgent);
  add_row("cancel", times.cancel);
  add_row("late finish", times.late_finish);
  add_row("dispatch after it", times.dispatch);
  add_row("restart", times.restart);
  const double figure = times.submission.percentile(99);
  add_target(fmt::format("p99 of a submission with {} pending on {} arms ({}) at most {} ms: {:.2f} ms",
                         load.pending, load.rail.arms, way, most_milliseconds, figure),
             figure <= most_milliseconds);
}

void Report::add_window(std::string_view items, std::string_view requests, const Window& window) {
  window_rows_ += fmt::format("| {:<6} | {:<6} | {:>12.1f} | {:>11} | {:>13.2f} | {:>6.2f} | {:>12.2f} |\n",
                              items, requests, mebibytes(window.resident_bytes), window.most_points,
                              window.submission.percentile(50), window.submission.percentile(99),
                              window.batch.percentile(50));
}

void Report::add(Items items, const Endurance& run) {
  const std::string_view kind = items == Items::reused ? "reused" : "new";
  add_window(kind, "early", run.early);
  add_window(kind, "late", run.late);
  notes_ += fmt::format(
      "With {} items, memory grows by {:.0f} bytes a request, and the store ends at {:.1f} MiB.\n", kind,
      run.bytes_per_request(), mebibytes(run.store_bytes));

  const std::string subject = fmt::format("{} requests, {} items", run.requests, kind);
  const auto add_flat = [&](std::string_view what, double most, const auto& figure_of) {
    const double growth =
        static_cast<double>(figure_of(run.late)) / static_cast<double>(figure_of(run.early));
    add_target(fmt::format("{}: {}, late over early, at most {}: {:.2f}", subject, what, most, growth),
               growth <= most);
  };
  add_target(fmt::format("{}: all completed: {}", subject, run.completed), run.completed == run.requests);
  // A new item stays in the model for good, since a later request may name it.
  if (items == Items::reused) {
    add_flat("memory", most_memory_growth, [](const Window& one) { return one.resident_bytes; });
  }
  add_flat("time points", most_other_growth, [](const Window& one) { return one.most_points; });
  add_flat("median submission", most_other_growth,
           [](const Window& one) { return one.submission.percentile(50); });
  add_flat("median batch", most_other_growth, [](const Window& one) { return one.batch.percentile(50); });
  const double seconds = run.restart_milliseconds / 1000;
  add_target(fmt::format("{}: restart under {} s: {:.3f} s", subject, most_restart_seconds, seconds),
             seconds < most_restart_seconds);
}

void Report::add(const Crowd& crowd) {
  add_target(
      fmt::format("{} clients at once lose and duplicate nothing: of {} requests, {} lost and {} duplicated",
                  crowd.clients, crowd.requests, crowd.lost, crowd.duplicated),
      crowd.lost == 0 && crowd.duplicated == 0);
}

void Report::add(const Kills& kills) {
  add_target(fmt::format("{} kills under load lose nothing: of {} acknowledged changes, {} lost",
                         kills.under_load, kills.acknowledged, kills.lost),
             kills.lost == 0 && kills.acknowledged > 0);
  add_target(fmt::format("the same plan after a quiet kill: {} of {}", kills.quiet - kills.changed_plans,
                         kills.quiet),
             kills.changed_plans == 0);
}

void Report::add(const Mishaps& mishaps) {
  notes_ += fmt::format(
      "The random run had {} submissions, {} cancellations, {} delays, {} failures and {} outages.\n",
      mishaps.submissions, mishaps.cancellations, mishaps.delays, mishaps.failures, mishaps.outages);
  add_target(fmt::format("a valid plan after every random step: {} of {}", mishaps.steps - mishaps.invalid,
                         mishaps.steps),
             mishaps.invalid == 0);
  add_target(fmt::format("the same plan from the store in that run: {} of {}",
                         mishaps.reloads - mishaps.changed_plans, mishaps.reloads),
             mishaps.changed_plans == 0);
}

void Report::add_breakdown(std::string_view trial, std::string_view cause) {
  add_target(fmt::format("the trial '{}' runs to its end: {}", trial, cause.substr(0, cause.find('\n'))),
             false);
}

void Report::add_target(const std::string& figure, bool met) {
  targets_ += figure + (met ? "  ok\n" : "  MISSED\n");
  missed_ = missed_ || !met;
}

std::string Report::text() const {
  return table("| Through     | Call              | Calls | Median ms |   p99 ms | Worst ms |",
               latency_rows_) +
         table("| Items  | Window | Resident MiB | Time points | Submission ms | p99 ms |     Batch ms |",
               window_rows_) +
         (notes_.empty() ? "" : notes_ + '\n') + targets_;
}

}  // namespace weft::trials
