#include <algorithm>

#include <fmt/core.h>

#include "experiments.hpp"

namespace weft::experiments {

using expedition::Landscape;

void count_steps(const Setting& setting, Scoreboard& /*scoreboard*/) {
  fmt::print(
      "Rounds in which policies are computed, for 6 robots in the labyrinth:\n| Goals | Sequential | SSAC "
      "|\n|---|---|---|\n");
  std::array<double, 2> totals{};
  for (std::size_t goals = 2; goals <= 24; goals += 2) {
    std::array<Sample, 2> steps;
    for (std::size_t run = 0; run < setting.runs; ++run) {
      const expedition::Expedition problem =
          expedition::random_expedition(Landscape::labyrinth, 6, goals, setting.seed + run);
      for (std::size_t index = 0; index < steps.size(); ++index) {
        const auction::Rules rules{.protocol = auction::Protocol::ssac,
                                   .opportunity_cost = mild_opportunity_cost,
                                   .simultaneous = index == 1};
        steps.at(index).add(static_cast<double>(expedition::run(problem, rules).front().rounds));
      }
    }
    fmt::print("| {} | {} | {} |\n", goals, steps[0].with_interval(1), steps[1].with_interval(1));
    totals = {totals[0] + steps[0].mean(), totals[1] + steps[1].mean()};
  }
  fmt::print("SSAC takes {:.0f}% fewer in all (paper: 43%).\n", 100 * (1 - totals[1] / totals[0]));
}

void time_ten_robots(const Setting& setting, Scoreboard& scoreboard) {
  constexpr std::size_t runs = 10;
  fmt::print(
      "10 robots and 40 goals, each robot with its own MDP, all in one thread:\n"
      "| Protocol | Range | noc | Seconds | Slowest |\n|---|---|---|---|---|\n");
  for (const auto& [name, protocol] : simultaneous_protocols) {
    double slowest_of_all = 0;
    std::size_t left_over = 0;
    for (const auto& [range, cost] :
         {std::pair{1U, mild_opportunity_cost}, std::pair{2U, mild_opportunity_cost}, std::pair{1U, 0.0},
          std::pair{2U, 0.0}}) {
      const auction::Rules rules{.protocol = protocol, .range = range, .opportunity_cost = cost};
      Sample times;
      double slowest = 0;
      for (std::size_t run = 0; run < runs; ++run) {
        const expedition::Expedition problem = expedition::random_expedition(
            run % 2 == 0 ? Landscape::labyrinth : Landscape::few_obstacles, 10, 40, setting.seed + run);
        const double seconds =
            seconds_for([&] { left_over += expedition::run(problem, rules).back().unassigned.size(); });
        times.add(seconds);
        slowest = std::max(slowest, seconds);
      }
      fmt::print("| {} | {} | {} | {} | {:.2f} |\n", name, range, cost > 0 ? "0.1" : "0",
                 times.with_interval(2), slowest);
      slowest_of_all = std::max(slowest_of_all, slowest);
    }
    scoreboard.check(fmt::format("10 robots and 40 goals settle by {} within 5 s", name),
                     fmt::format("{:.2f} s at worst, {} goals left over", slowest_of_all, left_over),
                     slowest_of_all <= 5 && left_over == 0);
  }
}

}  // namespace weft::experiments
