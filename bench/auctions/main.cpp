#include <algorithm>
#include <cstdio>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "experiments.hpp"

int main(int argc, char** argv) {
  using namespace weft::experiments;
  const std::vector<std::pair<std::string, void (*)(const AuctionSetting&, Scoreboard&)>> all{
      {"leaves", compare_with_leaves},
      {"optimum", compare_with_optimum},
      {"selective", time_selective_valuation},
      {"public", share_public_problems},
      {"scale", time_large_teams}};
  AuctionSetting setting{.data = WEFT_DATA_DIR};
  std::vector<std::string> chosen;
  CLI::App app("Measures the hierarchical auctions.", "./dev bench auctions");
  app.add_option("EXPERIMENT", chosen, "Which to run (default: all)")->check(CLI::IsMember(all));
  app.add_option("--runs", setting.runs, "For each row")
      ->check(CLI::Range(2, 100'000))
      ->capture_default_str();
  app.add_option("--seed", setting.seed, "Of the first run")->check(CLI::NonNegativeNumber);
  app.add_option("--data", setting.data, "The folder with rail/ and ipc2020/")->capture_default_str();
  try {
    app.parse(argc, argv);
    Scoreboard scoreboard;
    for (const auto& [name, run] : all) {
      if (chosen.empty() || std::ranges::count(chosen, name) > 0) {
        run(setting, scoreboard);
        fmt::print("\n");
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
