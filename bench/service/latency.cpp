#include <numeric>
#include <thread>

#include <fmt/core.h>

#include <weft/rail/rail.hpp>

#include "executor.hpp"
#include "trials.hpp"

namespace weft::trials {
namespace {

/// The pauses of a service's client, which let the search for a better plan run beside the submissions.
struct Pace {
  std::chrono::milliseconds after_filling{};
  std::chrono::milliseconds between{};
};

class LatencyTrial {
 public:
  LatencyTrial(Line& line, const Load& load, std::uint64_t seed)
      : line_(line), load_(load), workload_(load.rail, seed), random_(seed) {}

  Latencies run(Pace pace) {
    Samples filling;
    while (submitted_ < load_.pending) {
      submit(filling, next());
    }
    std::this_thread::sleep_for(pace.after_filling);
    for (std::size_t count = 0; count < load_.submissions; ++count) {
      submit(times_.submission, next());
      std::this_thread::sleep_for(pace.between);
    }
    cancel_some();
    submit_urgently();
    finish_late();
    return times_;
  }

 private:
  Submission next() { return workload_.with_new_item(fmt::format("r{}", submitted_++)); }

  void submit(Samples& samples, const Submission& submission) {
    if (!samples.time([&] { return line_.submit(submission); })) {
      throw std::runtime_error(fmt::format("request {} was refused", submission.name));
    }
  }

  void cancel_some() {
    std::vector<std::size_t> numbers(submitted_);
    std::iota(numbers.begin(), numbers.end(), 0);
    random_.shuffle(numbers);
    for (const std::size_t number : std::span{numbers}.first(load_.others)) {
      if (!times_.cancel.time([&] { return line_.cancel(fmt::format("r{}", number)); })) {
        throw std::runtime_error(fmt::format("request r{} was not canceled", number));
      }
    }
  }

  /// Each has the time to cross the rail twice and handle its item, after the urgent ones before it.
  void submit_urgently() {
    const Time allowance = Time::units(40 * static_cast<std::int64_t>(load_.rail.blocks) + 80);
    Time due;
    for (std::size_t count = 0; count < load_.others; ++count) {
      Submission urgent = next();
      urgent.priority = 1;
      urgent.due = due += allowance;
      submit(times_.urgent, urgent);
    }
  }

  void finish_late() {
    Executor executor;
    executor.start(line_, line_.dispatch());
    for (std::size_t count = 0; count < load_.others; ++count) {
      if (!times_.late_finish.time([&] { return executor.finish_next(line_, Time::units(7)); })) {
        throw std::runtime_error("nothing runs, though requests are pending");
      }
      executor.start(line_, times_.dispatch.time([&] { return line_.dispatch(); }));
    }
  }

  Line& line_;
  Load load_;
  Workload workload_;
  Random random_;
  std::size_t submitted_ = 0;
  Latencies times_;
};

}  // namespace

Latencies time_library(const Load& load, std::uint64_t seed) {
  Scheduler scheduler{load.rail.model(), {rail::make_plugin()}};
  LibraryLine line{scheduler};
  return LatencyTrial{line, load, seed}.run({});
}

Latencies time_service(const Load& load, const Setting& setting) {
  using namespace std::chrono_literals;
  Server server{setting, load.rail};
  HttpLine line{server.port()};
  Latencies times = LatencyTrial{line, load, setting.seed}.run({.after_filling = 1100ms, .between = 20ms});
  server.kill();
  times.restart.time([&] {
    server.start();
    return HttpLine{server.port()}.dispatch();
  });
  return times;
}

}  // namespace weft::trials
