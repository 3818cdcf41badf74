// Runs the micro benchmarks, then holds their times against the targets.

#include <map>
#include <string>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include "common/scoreboard.hpp"

namespace {

class Recorder final : public benchmark::ConsoleReporter {
 public:
  Recorder() : ConsoleReporter(OO_Tabular) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      seconds[run.benchmark_name()] = run.real_accumulated_time / static_cast<double>(run.iterations);
    }
  }

  std::map<std::string, double> seconds;
};

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  Recorder recorder;
  benchmark::RunSpecifiedBenchmarks(&recorder);

  weft::experiments::Scoreboard scoreboard;
  auto& seconds = recorder.seconds;
  if (seconds.contains("first_plan/25/2/25")) {
    const double milliseconds = seconds["first_plan/25/2/25"] * 1000;
    scoreboard.check("a first plan for 25 blocks and 25 requests within 25 ms",
                     fmt::format("{:.1f} ms", milliseconds), milliseconds <= 25);
  }
  if (seconds.contains("sparse_add/10000") && seconds.contains("recompute_sparse/10000")) {
    const double ratio = seconds["recompute_sparse/10000"] / seconds["sparse_add/10000"];
    scoreboard.check(
        "a constraint of a growing plan of 10,000 points at least 100 times as fast as recomputing",
        fmt::format("{:.0f} times", ratio), ratio >= 100);
  }
  return scoreboard.finish();
}
