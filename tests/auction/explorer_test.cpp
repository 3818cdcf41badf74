#include <gmock/gmock.h>

#include <weft/auction/explorer.hpp>
#include <weft/core/error.hpp>
#include <weft/core/random.hpp>

namespace weft::test {
namespace {

using auction::Explorer;
using auction::GoalMap;
using auction::Policy;
using auction::WaypointId;
using Goals = std::vector<WaypointId>;

WaypointId at(std::size_t index) {
  return WaypointId{index};
}

std::shared_ptr<GoalMap> map_of(std::size_t waypoints, std::vector<auction::Path> paths) {
  auto map = std::make_shared<GoalMap>(GoalMap{.paths = std::move(paths), .reward = 100});
  while (map->waypoints.size() < waypoints) {
    map->waypoints.add({std::to_string(map->waypoints.size())});
  }
  return map;
}

/// With one-way paths, dead ends, and goals that are not worth the way.
std::shared_ptr<GoalMap> wild_map(std::uint64_t seed) {
  constexpr std::size_t count = 9;
  Random random(seed);
  std::vector<auction::Path> paths;
  for (std::size_t from = 0; from < count; ++from) {
    for (std::size_t to = 0; to < count; ++to) {
      if (from != to && random.fraction() < 0.25) {
        paths.push_back({at(from),
                         at(to),
                         1 + 30 * random.fraction(),
                         {{at(random.below(count)), 0.6 * random.fraction()}}});
      }
    }
  }
  return map_of(count, std::move(paths));
}

double worth_of(const auction::Path& path, const std::function<double(WaypointId)>& value) {
  const auto [astray, chance] = path.deviations.front();
  return chance * value(astray) + (1 - chance) * value(path.to) - path.cost;
}

/// The slow twin: plain value iteration over all states at once. Goal k is waypoint k.
double gain_by_value_iteration(const GoalMap& map, std::size_t goals, WaypointId start) {
  std::vector values(std::size_t{1} << goals, std::vector<double>(map.waypoints.size()));
  for (int sweep = 0; sweep < 500; ++sweep) {
    for (std::size_t left = 1; left < values.size(); ++left) {
      for (std::size_t goal = 0; goal < goals; ++goal) {
        if ((left >> goal & 1U) != 0) {
          values[left][goal] =
              std::max(values[left][goal], map.reward + values[left ^ std::size_t{1} << goal][goal]);
        }
      }
      for (const auction::Path& path : map.paths) {
        double& value = values[left][path.from.index()];
        value = std::max(value, worth_of(path, [&](WaypointId to) { return values[left][to.index()]; }));
      }
    }
  }
  return values.back()[start.index()];
}

/// What following the policy to the letter is worth.
double gain_of(const Policy& policy, const GoalMap& map, const Goals& goals, WaypointId start) {
  std::map<std::pair<Goals, WaypointId>, double> values;
  for (int sweep = 0; sweep < 500; ++sweep) {
    for (const auto& [left, stage] : policy.stages) {
      for (const auto& [from, step] : stage) {
        Goals rest = left;
        std::erase(rest, step.waypoint);
        const auto path =
            std::ranges::find(map.paths, std::pair{from, step.waypoint}, [](const auction::Path& one) {
              return std::pair{one.from, one.to};
            });
        values[{left, from}] =
            step.kind == Policy::Step::Kind::go
                ? worth_of(*path,
                           [&, &left = left](WaypointId to) {
                             return values[{left, to}];
                           })
                : values[{rest, from}] + (step.kind == Policy::Step::Kind::visit ? map.reward : 0);
      }
    }
  }
  return values[{goals, start}];
}

TEST(Explorer, PaysForEachTryOfAMoveThatMayLeaveItWhereItWas) {
  for (const double failure : {0.0, 0.5, 0.9999}) {
    const double cost = 10 * (1 - failure);
    EXPECT_NEAR(Explorer(map_of(2, {{at(0), at(1), cost, {{at(0), failure}}}}), at(0)).gain({at(1)}), 90,
                1e-6);
  }
}

TEST(Explorer, GoesRoundARiskyShortCutAndGivesUpInADeadEnd) {
  const auction::Path short_cut{at(0), at(1), 1, {{at(3), 0.2}}};
  const Policy safe =
      Explorer(map_of(4, {short_cut, {at(0), at(2), 5}, {at(2), at(1), 5}}), at(0)).policy({at(1)});
  EXPECT_DOUBLE_EQ(safe.gain, 90);
  EXPECT_EQ(safe.stages.at({at(1)}).at(at(0)).waypoint, at(2));
  const Policy risky = Explorer(map_of(4, {short_cut}), at(0)).policy({at(1)});
  EXPECT_DOUBLE_EQ(risky.gain, 79);
  EXPECT_EQ(risky.stages.at({at(1)}).at(at(3)).kind, Policy::Step::Kind::give_up);
}

TEST(Explorer, AgreesWithValueIterationAndItsPolicyEarnsWhatItSays) {
  const Goals goals{at(0), at(1), at(2), at(3)};
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const std::shared_ptr<GoalMap> map = wild_map(seed);
    const Policy exact = Explorer(map, at(8)).policy(goals);
    EXPECT_NEAR(exact.gain, gain_by_value_iteration(*map, goals.size(), at(8)), 1e-6) << seed;
    EXPECT_NEAR(gain_of(exact, *map, goals, at(8)), exact.gain, 1e-6) << seed;
    map->most_exact_goals = 1;
    const Policy ordered = Explorer(map, at(8)).policy(goals);
    EXPECT_LE(ordered.gain, exact.gain + 1e-6) << seed;
    EXPECT_NEAR(gain_of(ordered, *map, goals, at(8)), ordered.gain, 1e-6) << seed;
  }
}

TEST(Explorer, SolvesOnlyTheSubsetsThatAreNew) {
  Explorer explorer(wild_map(0), at(8));
  explorer.gain({at(0), at(1), at(2)});
  EXPECT_EQ(explorer.stages_solved(), 8);
  explorer.gain({at(2), at(0)});
  explorer.move_to(at(5));
  explorer.gain({at(0), at(1), at(2), at(3)});
  EXPECT_EQ(explorer.stages_solved(), 16);
}

TEST(Explorer, DeclinesWhatItCannotReachOrDoesNotKnow) {
  Explorer explorer(map_of(3, {{at(0), at(1), 5}}), at(0));
  for (const auction::Task& task :
       {auction::Task{"visit", {"2"}}, auction::Task{"visit", {"moon"}}, auction::Task{"visit"}}) {
    const auction::Task* const alone = &task;
    EXPECT_EQ(explorer.cost({&alone, 1}, Explorer::Order::free), auction::unaffordable);
    EXPECT_TRUE(explorer.excuse(task).proved);
  }
  EXPECT_THROW(explorer.gain({at(3)}), InputError);
  EXPECT_THROW(explorer.move_to({}), InputError);
  EXPECT_THROW(Explorer(map_of(2, {{at(0), at(1), 0}}), at(0)), InputError);
  EXPECT_THROW(Explorer(map_of(2, {{at(0), at(2), 1}}), at(0)), InputError);
}

}  // namespace
}  // namespace weft::test
