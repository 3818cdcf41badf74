#include <algorithm>
#include <bit>
#include <cmath>

#include <fmt/core.h>

#include <weft/auction/team.hpp>

#include "experiments.hpp"

namespace weft::experiments {
namespace {

using auction::WaypointId;
using expedition::Landscape;

/// The stages do not depend on where a robot starts, so here all robots of a problem share theirs.
class SharedExplorer final : public auction::Pricer {
 public:
  SharedExplorer(auction::Explorer& explorer, WaypointId start) : explorer_(explorer), start_(start) {}

  double cost(auction::Tasks tasks, Order order) override {
    explorer_.move_to(start_);
    return explorer_.cost(tasks, order);
  }

 private:
  auction::Explorer& explorer_;
  WaypointId start_;
};

/// Three robots, with each one's exact gain for every subset of the goals.
class ThreeRobots {
 public:
  ThreeRobots(Landscape landscape, std::size_t goals, std::uint64_t seed)
      : problem_(expedition::random_expedition(landscape, 3, goals, seed)),
        explorer_(exact_map(), WaypointId{0}) {
    for (const auto& [robot, start] : problem_.robots) {
      explorer_.move_to(start);
      std::vector<double>& gains = gains_.emplace_back();
      for (std::size_t subset = 0; subset < std::size_t{1} << goals; ++subset) {
        gains.push_back(explorer_.gain(goals_in(subset)));
      }
    }
  }

  /// The worst and the best of all allocations.
  std::pair<double, double> extremes(double opportunity_cost) const {
    std::pair found{auction::unaffordable, -auction::unaffordable};
    const std::size_t all = gains_[0].size() - 1;
    const std::array values{values_of(0, opportunity_cost), values_of(1, opportunity_cost),
                            values_of(2, opportunity_cost)};
    for (std::size_t first = 0; first <= all; ++first) {
      for (std::size_t rest = all ^ first, second = rest;; second = (second - 1) & rest) {
        const double value = values[0][first] + values[1][second] + values[2][rest ^ second];
        found = {std::min(found.first, value), std::max(found.second, value)};
        if (second == 0) {
          break;
        }
      }
    }
    return found;
  }

  double value_by(const auction::Rules& rules) {
    auction::Team team;
    for (const auto& [robot, start] : problem_.robots) {
      team.add(robot, std::make_shared<SharedExplorer>(explorer_, start));
    }
    double value = 0;
    const auction::Outcome outcome = team.share(expedition::mission_of(problem_), rules);
    for (std::size_t index = 0; const auto& [robot, agenda] : outcome.board.agendas) {
      std::size_t subset = 0;
      for (const auction::Label leaf : agenda) {
        subset |= std::size_t{1} << (leaf.index() - 1);
      }
      value += values_of(index++, rules.opportunity_cost)[subset];
    }
    return value;
  }

 private:
  std::shared_ptr<const auction::GoalMap> exact_map() const {
    auto map = std::make_shared<auction::GoalMap>(*problem_.map);
    map->most_exact_goals = problem_.goals.size();
    return map;
  }

  std::vector<WaypointId> goals_in(std::size_t subset) const {
    std::vector<WaypointId> goals;
    for (; subset != 0; subset &= subset - 1) {
      goals.push_back(problem_.goals[static_cast<std::size_t>(std::countr_zero(subset))]);
    }
    return goals;
  }

  /// The paper's equation 3.
  std::vector<double> values_of(std::size_t robot, double opportunity_cost) const {
    std::vector<double> values = gains_[robot];
    for (std::size_t subset = 0; subset < values.size(); ++subset) {
      const double excess = std::abs(static_cast<double>(problem_.goals.size()) / 3 - std::popcount(subset));
      for (int task = 1; task <= excess; ++task) {
        values[subset] -= opportunity_cost * task;
      }
    }
    return values;
  }

  expedition::Expedition problem_;
  auction::Explorer explorer_;
  std::vector<std::vector<double>> gains_;
};

struct Scores {
  void add(double score) {
    percent.add(score);
    optimal.add(score > 100 - 1e-6 ? 100 : 0);
  }

  Sample percent;
  Sample optimal;
};

constexpr std::array opportunity_costs{0.0, mild_opportunity_cost};
constexpr std::array contenders{auction::Rules{.protocol = auction::Protocol::d_ssac, .range = 1},
                                auction::Rules{.protocol = auction::Protocol::d_ssac, .range = 2},
                                auction::Rules{.protocol = auction::Protocol::ssac, .range = 2}};
using Row = std::array<Scores, contenders.size()>;

/// For each opportunity cost.
std::array<Row, 2> score_class(Landscape landscape, std::size_t fewest_goals, const Setting& setting) {
  std::array<Row, 2> rows;
  for (std::size_t run = 0; run < 2 * setting.runs; ++run) {
    ThreeRobots problem(landscape, fewest_goals + run % 2, setting.seed + run);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const auto [worst, best] = problem.extremes(opportunity_costs.at(row));
      for (std::size_t column = 0; auction::Rules rules : contenders) {
        rules.opportunity_cost = opportunity_costs.at(row);
        rows.at(row).at(column++).add(100 * (problem.value_by(rules) - worst) / (best - worst));
      }
    }
  }
  return rows;
}

/// Table I: for each map and class, the score and the share of optimal runs, with noc 0 and 0.1.
constexpr std::array<std::array<const char*, 2>, 12> table_one{{{"99.5 (90%)", "99.6 (93%)"},
                                                                {"99.0 (80%)", "99.0 (69%)"},
                                                                {"98.9 (72%)", "99.2 (48%)"},
                                                                {"98.4 (64%)", "99.2 (45%)"},
                                                                {"98.1 (57%)", "99.3 (45%)"},
                                                                {"98.4 (56%)", "99.2 (37%)"},
                                                                {"99.7 (98%)", "99.5 (87%)"},
                                                                {"99.7 (86%)", "99.7 (63%)"},
                                                                {"99.5 (74%)", "99.2 (42%)"},
                                                                {"99.3 (67%)", "99.0 (34%)"},
                                                                {"99.0 (54%)", "98.8 (32%)"},
                                                                {"98.8 (45%)", "98.8 (23%)"}}};

}  // namespace

void score_against_exhaustion(const Setting& setting, Scoreboard& scoreboard) {
  fmt::print(
      "The mean score in percent, and the share of optimal runs:\n"
      "| Map | Goals | noc | Paper, range 1 | D-SSAC, range 1 | D-SSAC, range 2 | SSAC, range 2 "
      "|\n|---|---|---|---|---|---|---|\n");
  std::array<double, contenders.size()> least{100, 100, 100};
  const auto* paper = table_one.begin();
  for (const auto& [name, landscape] :
       {std::pair{"few obstacles", Landscape::few_obstacles}, std::pair{"labyrinth", Landscape::labyrinth}}) {
    for (std::size_t goals = 2; goals <= 12; goals += 2, ++paper) {
      for (std::size_t index = 0; const Row& row : score_class(landscape, goals, setting)) {
        fmt::print("| {} | {}-{} | {} | {} |", name, goals, goals + 1, index == 0 ? "0" : "0.1",
                   paper->at(index));
        for (std::size_t column = 0; column < row.size(); ++column) {
          fmt::print(" {} ({:.0f}%) |", row.at(column).percent.with_interval(1),
                     row.at(column).optimal.mean());
          least.at(column) = std::min(least.at(column), row.at(column).percent.mean());
        }
        fmt::print("\n");
        ++index;
      }
    }
  }
  scoreboard.check("the lowest mean score of D-SSAC with range 2, at least 99%",
                   fmt::format("{:.2f}", least[1]), least[1] >= 99);
  scoreboard.check("and of SSAC", fmt::format("{:.2f}", least[2]), least[2] >= 99);
}

}  // namespace weft::experiments
