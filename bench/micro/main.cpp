// Runs the micro benchmarks, then holds their times against the targets.

#include <map>
#include <string>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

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

  bool all_met = true;
  const auto judge = [&](bool met, const std::string& line) {
    fmt::print("{}: {}\n", line, met ? "ok" : "MISSED");
    all_met = all_met && met;
  };
  auto& seconds = recorder.seconds;
  if (seconds.contains("first_plan/25/2/25")) {
    const double milliseconds = seconds["first_plan/25/2/25"] * 1000;
    judge(milliseconds <= 25,
          fmt::format("first plan for 25 blocks and 25 requests, {:.1f} ms (at most 25)", milliseconds));
  }
  if (seconds.contains("sparse_add/10000") && seconds.contains("recompute_sparse/10000")) {
    const double ratio = seconds["recompute_sparse/10000"] / seconds["sparse_add/10000"];
    judge(ratio >= 100,
          fmt::format("incremental STN on 10,000 points, {:.0f} times as fast (at least 100)", ratio));
  }
  return all_met ? 0 : 1;
}
