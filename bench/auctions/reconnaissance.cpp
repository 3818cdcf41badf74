// The experiments of Zlot's thesis, sections 3.4 and 6.3.

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <weft/auction/team.hpp>
#include <weft/core/random.hpp>

#include "experiments.hpp"
#include "field/scout.hpp"

namespace weft::experiments {
namespace {

using auction::Node;

struct TeamSize {
  std::size_t robots = 0;
  std::size_t areas = 0;
};

constexpr std::array thesis_sizes{TeamSize{2, 1}, TeamSize{4, 2}, TeamSize{5, 3}, TeamSize{7, 5},
                                  TeamSize{4, 8}};

/// The first robot decomposes the mission.
class Patrol {
 public:
  Patrol(TeamSize size, std::uint64_t seed) : terrain(size.areas, size.robots, seed), seed_(seed) {
    for (const field::Spot start : terrain.starts) {
      const std::string name = std::to_string(scouts.size());
      team_.add(name, scouts.emplace_back(std::make_shared<field::Scout>(terrain, start)));
    }
    tree_ = scouts.front()->plan_mission();
  }

  double by_task_trees(const auction::Rules& rules = {}) {
    Node held = tree_;
    held.contract = {.holder = "0"};
    return team_.share({held}, rules).total_cost();
  }

  double by_leaves_in_random_order() {
    Node shuffled = Node::all({});
    add_leaves(tree_, shuffled.children);
    Random(seed_).shuffle(shuffled.children);
    return team_.share({shuffled}, {.protocol = auction::Protocol::ssi, .lot_size = 1}).total_cost();
  }

  double by_ssi() { return team_.share({tree_}, {.protocol = auction::Protocol::ssi}).total_cost(); }

  field::Terrain terrain;
  std::vector<std::shared_ptr<field::Scout>> scouts;

 private:
  static void add_leaves(const Node& node, std::vector<Node>& leaves) {
    if (node.kind == Node::Kind::leaf) {
      leaves.push_back(node);
    }
    for (const Node& child :
         std::span{node.children}.first(node.kind == Node::Kind::any ? 1 : node.children.size())) {
      add_leaves(child, leaves);
    }
  }

  std::uint64_t seed_;
  auction::Team team_;
  Node tree_;
};

/// Every cover of each area, and every way to share out its points. A tour only grows, which prunes.
class Exhaustion {
 public:
  explicit Exhaustion(Patrol& patrol)
      : scouts_(patrol.scouts), stops_(scouts_.size()), lengths_(scouts_.size()) {
    for (const field::Area& area : patrol.terrain.areas) {
      covers_.push_back(scouts_.front()->covers(area));
    }
    share_out(0, {}, 0);
  }

  double least = auction::unaffordable;

 private:
  void share_out(std::size_t area, std::span<const field::Spot> spots, double cost) {
    if (cost >= least) {
      return;
    }
    if (spots.empty() && area == covers_.size()) {
      least = cost;
    } else if (spots.empty()) {
      std::ranges::for_each(covers_[area], [&](const auto& cover) { share_out(area + 1, cover, cost); });
    }
    for (std::size_t robot = 0; robot < scouts_.size() && !spots.empty(); ++robot) {
      stops_[robot].push_back(spots.front());
      const double before =
          std::exchange(lengths_[robot], scouts_[robot]->length(scouts_[robot]->tour(stops_[robot])));
      share_out(area, spots.subspan(1), cost + lengths_[robot] - before);
      lengths_[robot] = before;
      stops_[robot].pop_back();
    }
  }

  std::vector<std::shared_ptr<field::Scout>> scouts_;
  std::vector<std::vector<std::vector<field::Spot>>> covers_;
  std::vector<std::vector<field::Spot>> stops_;
  std::vector<double> lengths_;
};

}  // namespace

void compare_with_leaves(const Setting& setting, Scoreboard& scoreboard) {
  constexpr std::array thesis_replanning{0.97, 0.96, 0.90, 0.91, 0.97};
  fmt::print(
      "The cost with task trees, over that with:\n"
      "| Robots | Areas | Fixed tree's leaves | Thesis | ssi | No redecomposition | Thesis "
      "|\n|---|---|---|---|---|---|---|\n");
  Sample overall;
  for (std::size_t row = 0; row < thesis_sizes.size(); ++row) {
    std::array<Sample, 3> ratios;
    for (std::size_t run = 0; run < setting.runs; ++run) {
      Patrol patrol(thesis_sizes.at(row), setting.seed + run);
      const double cost = patrol.by_task_trees();
      const double over_leaves = cost / patrol.by_leaves_in_random_order();
      overall.add(over_leaves);
      ratios[0].add(over_leaves);
      ratios[1].add(cost / patrol.by_ssi());
      ratios[2].add(cost / patrol.by_task_trees({.redecompose = false}));
    }
    fmt::print("| {} | {} | {} | 0.85 to 0.90 | {} | {} | {:.2f} |\n", thesis_sizes.at(row).robots,
               thesis_sizes.at(row).areas, ratios[0].with_interval(2), ratios[1].with_interval(2),
               ratios[2].with_interval(2), thesis_replanning.at(row));
  }
  scoreboard.check("task trees over a fixed tree's leaves, at most 0.90", overall.with_interval(3),
                   overall.mean() <= 0.9);
}

void compare_with_optimum(const Setting& setting, Scoreboard& scoreboard) {
  fmt::print(
      "The cost with task trees over the optimum (thesis, 2 robots and 1 area: 1.19):\n"
      "| Robots | Areas | Cost |\n|---|---|---|\n");
  for (const TeamSize size : {TeamSize{2, 1}, TeamSize{4, 1}, TeamSize{2, 2}, TeamSize{3, 2}}) {
    Sample trees;
    for (std::size_t run = 0; run < setting.runs; ++run) {
      Patrol patrol(size, setting.seed + run);
      const double least = Exhaustion(patrol).least;
      trees.add(patrol.by_task_trees() / least);
    }
    fmt::print("| {} | {} | {} |\n", size.robots, size.areas, trees.with_interval(3));
    scoreboard.check(
        fmt::format("{} robots and {} areas over the optimum, at most 1.10", size.robots, size.areas),
        trees.with_interval(3), trees.mean() <= 1.1);
  }
}

void time_selective_valuation(const Setting& setting, Scoreboard& scoreboard) {
  fmt::print(
      "Selective valuation over full valuation, for all auctions of a mission (thesis, for one "
      "auction: 0.3 of the time, at up to 1.10 of the cost):\n"
      "| Robots | Areas | Time | Cost |\n|---|---|---|---|\n");
  Sample all_times;
  Sample all_costs;
  for (const TeamSize size :
       {TeamSize{5, 1}, TeamSize{5, 5}, TeamSize{10, 5}, TeamSize{5, 10}, TeamSize{10, 10}}) {
    Sample times;
    Sample costs;
    for (std::size_t run = 0; run < setting.runs; ++run) {
      const auto measure = [&](bool selective) {
        Patrol patrol(size, setting.seed + run);
        double cost = 0;
        const double seconds = seconds_for([&] { cost = patrol.by_task_trees({.selective = selective}); });
        return std::pair{seconds, cost};
      };
      const auto [full_time, full_cost] = measure(false);
      const auto [time, cost] = measure(true);
      times.add(time / full_time);
      costs.add(cost / full_cost);
      // With one area nearly all of the time is its winner's.
      if (size.areas > 1) {
        all_times.add(time / full_time);
        all_costs.add(cost / full_cost);
      }
    }
    fmt::print("| {} | {} | {} | {} |\n", size.robots, size.areas, times.with_interval(2),
               costs.with_interval(3));
  }
  scoreboard.check("bidding time with selective valuation and several areas, at most 0.5",
                   all_times.with_interval(2), all_times.mean() <= 0.5);
  scoreboard.check("its cost, not significantly over 1", all_costs.with_interval(3),
                   all_costs.mean() - all_costs.margin() <= 1);
}

}  // namespace weft::experiments
