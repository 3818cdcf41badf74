#include "runner.hpp"

#include <algorithm>
#include <cstdio>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace weft::experiments {

int run(const Suite& suite, int argc, char** argv) {
  Setting setting{.runs = suite.usual_runs, .data = WEFT_DATA_DIR};
  std::vector<std::string> chosen;
  CLI::App app("Seeded experiments; docs/benchmarks.md gives the methods.", "./dev bench " + suite.name);
  app.add_option("EXPERIMENT", chosen, "Which to run (default: all)")
      ->check(CLI::IsMember(suite.experiments));
  app.add_option("--runs", setting.runs, "For each row")
      ->check(CLI::Range(2, 100'000))
      ->capture_default_str();
  app.add_option("--seed", setting.seed, "Of the first run")->check(CLI::NonNegativeNumber);
  app.add_option("--data", setting.data, "The folder with rail/ and ipc2020/")->capture_default_str();
  try {
    app.parse(argc, argv);
    Scoreboard scoreboard;
    for (const auto& [name, experiment] : suite.experiments) {
      if (chosen.empty() || std::ranges::count(chosen, name) > 0) {
        experiment(setting, scoreboard);
        fmt::print("\n");
        std::fflush(stdout);
      }
    }
    return scoreboard.finish();
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
  }
}

}  // namespace weft::experiments
