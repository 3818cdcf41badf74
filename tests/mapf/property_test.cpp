// Seeded random scenes against brute force.

#include <algorithm>
#include <map>
#include <random>

#include <gtest/gtest.h>

#include "brute_force.hpp"
#include "checker.hpp"
#include "scene.hpp"

namespace weft::mapf::test {
namespace {

using Kind = Blockage::Kind;

/// Gives the same numbers with every standard library, which the distributions do not.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::size_t between(std::size_t least, std::size_t most) { return least + below(most - least + 1); }
  bool percent(std::size_t chance) { return below(100) < chance; }
  Time ticks(std::size_t least, std::size_t most) {
    return Time::ticks(static_cast<std::int64_t>(between(least, most)));
  }

  std::vector<VertexId> shuffled(std::size_t count) {
    std::vector<VertexId> vertices;
    for (std::size_t index = 0; index < count; ++index) {
      vertices.emplace_back(index);
      std::swap(vertices.back(), vertices[below(index + 1)]);
    }
    return vertices;
  }

 private:
  std::mt19937 engine_;
};

struct Recipe {
  std::size_t most_vertices = 6;
  std::size_t most_movers = 3;
  std::size_t most_goals = 3;
  /// Chances in percent.
  std::size_t junction = 50;
  std::size_t one_way = 15;
  std::size_t barred = 4;
  std::size_t immobile = 5;
};

/// One goal, and all can move both ways along every edge.
Recipe symmetric(std::size_t most_vertices, std::size_t most_movers) {
  return {.most_vertices = most_vertices,
          .most_movers = most_movers,
          .most_goals = 1,
          .junction = 25,
          .one_way = 0,
          .barred = 0,
          .immobile = 0};
}

/// A tree or a line, with a few more edges, which may close it to a ring.
Layout random_layout(Dice& dice, const Recipe& recipe) {
  Layout layout{.vertex_count = dice.between(3, recipe.most_vertices)};
  const std::vector<VertexId> names = dice.shuffled(layout.vertex_count);
  const auto join = [&](std::size_t first, std::size_t second) {
    if (dice.percent(50)) {
      std::swap(first, second);
    }
    layout.one_way(names[first].index(), names[second].index());
    if (!dice.percent(recipe.one_way)) {
      layout.one_way(names[second].index(), names[first].index());
    }
  };
  for (std::size_t vertex = 1; vertex < names.size(); ++vertex) {
    join(dice.percent(recipe.junction) ? dice.below(vertex) : vertex - 1, vertex);
  }
  if (dice.percent(40)) {
    join(0, names.size() - 1);
  }
  while (dice.percent(recipe.junction)) {
    const std::size_t first = dice.below(names.size());
    join(first, dice.below(names.size()));
  }
  return layout;
}

void give_goals(Dice& dice, const Recipe& recipe, Scene& scene) {
  const std::vector<VertexId> goals = dice.shuffled(scene.router.graph().vertex_count());
  for (std::size_t count = dice.between(1, recipe.most_goals); count > 0; --count) {
    const std::size_t mover = dice.below(scene.movers.size());
    scene.movers[MoverId{mover}].goal = goals[mover];
  }
}

Scene random_scene(Dice& dice, const Recipe& recipe) {
  Scene scene(random_layout(dice, recipe));
  for (int count = 0; count < 2; ++count) {
    MoveTimes times = scene.uniform(1);
    std::ranges::generate(times,
                          [&] { return dice.percent(recipe.barred) ? Time::infinity() : dice.ticks(1, 3); });
    scene.add_profile(times);
  }
  const std::vector<VertexId> starts = dice.shuffled(scene.router.graph().vertex_count());
  for (std::size_t count = dice.between(2, std::min(recipe.most_movers, starts.size())); count > 0; --count) {
    scene.movers.add({.start = starts[count - 1],
                      .profile = ProfileId{dice.below(scene.profiles.size())},
                      .ready = dice.percent(recipe.immobile) ? Time::infinity() : dice.ticks(0, 4)});
  }
  give_goals(dice, recipe, scene);
  return scene;
}

/// Reservations that no mover made, and movers that come to their starts out of nowhere.
void add_closures(Dice& dice, Scene& scene) {
  IdVector<VertexId, Time> horizon(scene.router.graph().vertex_count(), Time::ticks(14));
  for (Mover& mover : scene.movers) {
    mover.since = dice.percent(30) ? dice.ticks(0, 9) : Time{};
    mover.ready = std::max(mover.ready, mover.since);
    horizon[mover.start] = mover.since;
  }
  for (const VertexId vertex : horizon.ids()) {
    for (Time free; dice.percent(50);) {
      const Time from = free + dice.ticks(0, 6);
      free = from + dice.ticks(1, 4);
      if (free <= horizon[vertex]) {
        scene.bookings.add(vertex, {from, free});
      }
    }
  }
}

/// Lets the router make trails, and gives new goals.
void add_trails(Dice& dice, const Recipe& recipe, Scene& scene) {
  for (int round = 0; round < 2; ++round) {
    const Outcome outcome = scene.solve();
    scene.commit(std::holds_alternative<Routes>(outcome) ? std::get<Routes>(outcome) : Routes{});
    give_goals(dice, recipe, scene);
  }
  if (dice.percent(2 * recipe.immobile)) {
    scene.movers.back().ready = Time::infinity();
  }
}

/// How often each answer came, so that a test can show that it met them all.
struct Tally {
  std::size_t optimal = 0;
  std::size_t unproved = 0;
  std::map<Kind, std::size_t> blocked;
};

void check_blockage(Scene& scene, const Blockage& blockage) {
  ASSERT_TRUE(blockage.mover.valid());
  EXPECT_FALSE(scene.movers[blockage.mover].idle());
  EXPECT_NE(blockage.in_the_way, blockage.mover);
  if (blockage.kind == Kind::cannot_pass) {
    EXPECT_TRUE(blockage.in_the_way.valid());
    EXPECT_FALSE(solvable_without_restrictions(scene));
  }
  if (blockage.kind == Kind::no_path) {
    const Movers all = std::exchange(scene.movers, {scene.movers[blockage.mover]});
    EXPECT_FALSE(solvable(scene));
    scene.movers = all;
  }
}

void check_in_time(Scene& scene, Tally& tally) {
  const Outcome outcome = scene.solve();
  const std::optional<Time> least = least_cost(scene);
  if (const auto* routes = std::get_if<Routes>(&outcome)) {
    ++(routes->optimal ? tally.optimal : tally.unproved);
    EXPECT_EQ(find_fault(scene, *routes), "");
    ASSERT_TRUE(least);
    EXPECT_TRUE(routes->optimal ? routes->cost == *least : routes->cost >= *least);
    return;
  }
  const auto& blockage = std::get<Blockage>(outcome);
  ++tally.blocked[blockage.kind];
  check_blockage(scene, blockage);
  EXPECT_FALSE(solvable(scene));
  EXPECT_TRUE(blockage.kind == Kind::limit || !least);
}

/// For scenes in which all stand at their starts from the outset, so that time decides nothing.
void check_decision(Scene& scene, const Limits& limits, Tally& tally) {
  const Outcome outcome = scene.solve(limits);
  ASSERT_EQ(std::holds_alternative<Routes>(outcome), solvable(scene));
  if (const auto* routes = std::get_if<Routes>(&outcome)) {
    ++(routes->optimal ? tally.optimal : tally.unproved);
    EXPECT_EQ(find_fault(scene, *routes), "");
  } else {
    ++tally.blocked[std::get<Blockage>(outcome).kind];
    check_blockage(scene, std::get<Blockage>(outcome));
  }
}

template <class Trial>
Tally for_each_seed(unsigned count, Trial trial) {
  Tally tally;
  for (unsigned seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    trial(dice, tally);
  }
  return tally;
}

void expect_every_proof(const Tally& tally) {
  EXPECT_GT(tally.optimal, 0);
  for (const Kind kind : {Kind::no_path, Kind::cannot_pass, Kind::no_solution}) {
    EXPECT_TRUE(tally.blocked.contains(kind));
  }
}

TEST(RandomScenes, ClaimsHoldAmongClosures) {
  expect_every_proof(for_each_seed(1000, [](Dice& dice, Tally& tally) {
    Scene scene = random_scene(dice, {.junction = dice.percent(30) ? 0U : 50U});
    add_closures(dice, scene);
    check_in_time(scene, tally);
  }));
}

TEST(RandomScenes, ClaimsHoldAmongTrails) {
  expect_every_proof(for_each_seed(600, [](Dice& dice, Tally& tally) {
    Scene scene = random_scene(dice, {});
    add_trails(dice, {}, scene);
    check_in_time(scene, tally);
  }));
}

TEST(RandomScenes, OneGoalWithoutJunctionsIsSolvedExactly) {
  const Tally result = for_each_seed(1000, [](Dice& dice, Tally& tally) {
    const Recipe recipe{.most_movers = 4, .most_goals = 1, .junction = 0};
    Scene scene = random_scene(dice, recipe);
    add_trails(dice, recipe, scene);
    check_in_time(scene, tally);
    EXPECT_EQ(scene.bookings.collect_calls, 0);
  });
  expect_every_proof(result);
  EXPECT_EQ(result.unproved, 0);
  EXPECT_FALSE(result.blocked.contains(Kind::limit));
}

TEST(RandomScenes, CrowdedScenesAreDecided) {
  const Tally result = for_each_seed(2000, [](Dice& dice, Tally& tally) {
    Scene scene = random_scene(dice, {.most_vertices = 8, .most_movers = 5, .most_goals = 4});
    check_decision(scene, {.conflict_nodes = dice.percent(50) ? 0U : 64U}, tally);
  });
  expect_every_proof(result);
  EXPECT_FALSE(result.blocked.contains(Kind::limit));
}

TEST(RandomScenes, OneGoalOnASymmetricGraphFailsOnlyByCannotPass) {
  const Tally result = for_each_seed(1500, [](Dice& dice, Tally& tally) {
    Scene scene = random_scene(dice, symmetric(9, 6));
    check_decision(scene, {}, tally);
  });
  EXPECT_TRUE(result.blocked.contains(Kind::cannot_pass));
  EXPECT_EQ(result.blocked.size(), 1);
}

// These have far more joint configurations than the limit allows, so counting by sides has to decide them.
TEST(RandomScenes, OneGoalOnALargeSymmetricGraphIsDecided) {
  for_each_seed(500, [](Dice& dice, Tally& /*tally*/) {
    Scene scene = random_scene(dice, symmetric(40, 16));
    const Outcome outcome = scene.solve();
    if (const auto* routes = std::get_if<Routes>(&outcome)) {
      EXPECT_EQ(find_fault(scene, *routes), "");
    } else {
      EXPECT_EQ(std::get<Blockage>(outcome).kind, Kind::cannot_pass);
    }
  });
}

TEST(RandomScenes, NoAnswerDependsOnEarlierCalls) {
  for_each_seed(300, [](Dice& dice, Tally& /*tally*/) {
    const Recipe recipe{.most_vertices = 12, .most_movers = 5};
    Scene used = random_scene(dice, recipe);
    add_trails(dice, recipe, used);
    Router fresh(used.router.graph());
    for (const MoveTimes& times : used.profiles) {
      fresh.add_profile(times);
    }
    const Outcome first = used.solve();
    const Outcome second = fresh.solve(used.movers, used.bookings);
    ASSERT_EQ(first.index(), second.index());
    if (const auto* routes = std::get_if<Routes>(&first)) {
      EXPECT_EQ(routes->moves, std::get<Routes>(second).moves);
    }
  });
}

}  // namespace
}  // namespace weft::mapf::test
