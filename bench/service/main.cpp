// The live scheduler under load, as a library and as a service. docs/benchmarks.md describes the method.

#include <algorithm>
#include <cstdio>
#include <functional>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "report.hpp"

namespace weft::trials {
namespace {

constexpr std::size_t long_run_requests = 20'000;

struct Trial {
  std::string name;
  std::function<void(const Setting&, Report&)> run;
};

Trial long_run(std::string name, Items items) {
  return {std::move(name), [items](const Setting& setting, Report& report) {
            report.add(items, endure(long_run_requests, items, setting));
          }};
}

std::vector<Trial> all_trials() {
  return {
      {"library", [](const Setting& setting,
                     Report& report) { report.add_library({}, time_library({}, setting.seed)); }},
      {"http",
       [](const Setting& setting, Report& report) { report.add_service({}, time_service({}, setting)); }},
      long_run("reused-items", Items::reused),
      long_run("new-items", Items::new_each_time),
      {"clients", [](const Setting& setting, Report& report) { report.add(crowd_in(16, 25, setting)); }},
      {"kills", [](const Setting& setting, Report& report) { report.add(kill_repeatedly(100, setting)); }},
      {"random",
       [](const Setting& setting, Report& report) { report.add(suffer_mishaps(10'000, setting.seed)); }}};
}

Report run_trials(const std::vector<std::string>& chosen, const Setting& setting) {
  Report report;
  for (const Trial& trial : all_trials()) {
    if (!chosen.empty() && std::ranges::find(chosen, trial.name) == chosen.end()) {
      continue;
    }
    const Stopwatch watch;
    try {
      trial.run({setting.weft, setting.folder / trial.name, setting.seed}, report);
    } catch (const std::exception& error) {
      report.add_breakdown(trial.name, error.what());
    }
    fmt::print(stderr, "{}: {:.1f} s\n", trial.name, watch.milliseconds() / 1000);
  }
  return report;
}

}  // namespace
}  // namespace weft::trials

int main(int argc, char** argv) {
  using namespace weft::trials;
  std::vector<std::string> names;
  std::ranges::transform(all_trials(), std::back_inserter(names), &Trial::name);
  std::vector<std::string> chosen;
  std::string program = WEFT_PROGRAM;
  std::string out = WEFT_DEFAULT_OUT;
  std::uint64_t seed = 0;

  CLI::App app("Measures the live scheduler and weft serve.", "./dev bench service");
  app.add_option("TRIAL", chosen, "Which to run (default: all)")->check(CLI::IsMember(names));
  app.add_option("--weft", program, "Weft's program (default: this build's)")->check(CLI::ExistingFile);
  app.add_option("--out", out, "The folder for the models and the stores")->capture_default_str();
  app.add_option("--seed", seed, "Of the requests, the kills and the mishaps")->check(CLI::NonNegativeNumber);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  const Report report = run_trials(chosen, {program, out, seed});
  fmt::print("{}", report.text());
  return report.missed() ? 1 : 0;
}
