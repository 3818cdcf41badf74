#include "workshop.hpp"

namespace weft::test {
namespace {

using Planning = Workshop;

/// A climber has some turns to go up a ladder. A bolder step pays more, but a fall takes it back to the
/// ground, and each rung pays more than the last.
struct Climber {
  int rung = 0;
  int turns = 0;
};

constexpr std::array chances{0.0, 0.95, 0.6, 0.3};

double worth_of(int rung) {
  return rung * rung;
}

/// By backward induction.
double exact_value(const Climber& climber, int stride) {
  const auto best_from = [&](int rung) {
    const Climber next{rung, climber.turns - 1};
    return next.turns == 0 ? worth_of(rung)
                           : std::max({exact_value(next, 1), exact_value(next, 2), exact_value(next, 3)});
  };
  const double chance = chances.at(static_cast<std::size_t>(stride));
  return chance * best_from(climber.rung + stride) + (1 - chance) * best_from(0);
}

int first_stride(const Climber& start, std::size_t rollouts, std::uint64_t seed) {
  acting::Domain<Climber> domain;
  const auto step = domain.command<int>("step", [](Climber& climber, Random& luck, int stride) {
    climber.rung = luck.fraction() < chances.at(static_cast<std::size_t>(stride)) ? climber.rung + stride : 0;
    return Outcome{.reward = --climber.turns == 0 ? worth_of(climber.rung) : 0};
  });
  const auto turn = domain.task("turn");
  domain.methods(
      turn, "by",
      [](const Climber& /*climber*/) {
        return std::vector{1, 2, 3};
      },
      [=](Climber& /*climber*/, int stride) -> Steps { co_await step(stride); });
  const auto climb = domain.task("climb");
  domain.method(climb, "turn_by_turn", [=](Climber& climber) -> Steps {
    while (climber.turns > 0) {
      co_await turn();
    }
  });
  examples::Crew crew;
  auto& actor = crew.add("climber", domain, start,
                         {.rollouts = rollouts, .utility = acting::Utility::reward, .seed = seed});
  int chosen = 0;
  actor.bind(step, [&](int stride) {
    chosen = stride;
    return [](Climber& /*climber*/) { return std::optional<Outcome>{}; };
  });
  actor.start(climb());
  actor.tick();
  return chosen;
}

TEST(Convergence, TheChoiceBecomesTheOptimalOne) {
  std::set<int> optima;
  for (const Climber start : {Climber{0, 3}, Climber{4, 2}, Climber{0, 2}}) {
    const int optimal =
        std::ranges::max({1, 2, 3}, {}, [&](int stride) { return exact_value(start, stride); });
    const auto hits_with = [&](std::size_t rollouts) {
      int hits = 0;
      for (std::uint64_t seed = 0; seed < 20; ++seed) {
        hits += first_stride(start, rollouts, seed) == optimal ? 1 : 0;
      }
      return hits;
    };
    EXPECT_LT(hits_with(3), 20) << start.rung << " " << start.turns;
    EXPECT_EQ(hits_with(20'000), 20) << start.rung << " " << start.turns;
    optima.insert(optimal);
  }
  EXPECT_GT(optima.size(), 1);
}

TEST_F(Planning, LooksAtTheRestOfTheWholeStackWithItsLocalVariables) {
  const auto prepare = domain.task("prepare");
  domain.method(prepare, "hastily", [this](Worker& /*worker*/) -> Steps { co_await work("hasty", 1); });
  domain.method(prepare, "well", [this](Worker& /*worker*/) -> Steps { co_await work("thorough", 5); });
  domain.method(job, "in_rounds", [=, this](Worker& worker) -> Steps {
    for (const double penalty : {1.0, 50.0, 2.0}) {
      const std::size_t before = worker.done.size();
      worker.heard.emplace_back("an assignment");
      co_await prepare();
      co_await botch(worker.done.at(before) == "hasty" ? penalty : 0).may_fail();
    }
  });
  auto& ann = hire("ann");
  EXPECT_EQ(finish(ann, job()).cost, 10);
  EXPECT_THAT(ann.state().done, ElementsAre("hasty", "thorough", "hasty"));
  EXPECT_EQ(ann.state().heard.size(), 3);
}

TEST_F(Planning, CountsOnRetries) {
  const auto gamble = domain.command("gamble", [](Worker& worker, Random& luck) {
    worker.done.emplace_back("gamble");
    return Outcome{luck.fraction() < 0.3, 1};
  });
  domain.method(job, "surely", [this](Worker& /*worker*/) -> Steps { co_await work("sure", 3.2); });
  domain.method(job, "cheaply", [=](Worker& /*worker*/) -> Steps { co_await gamble(); });
  // Alone the gamble is worth 0.3, and the sure way 0.3125. With that to fall back on it is worth 0.47.
  auto& ann = hire("ann", {.rollouts = 2000});
  EXPECT_TRUE(finish(ann, job()).succeeded);
  EXPECT_EQ(ann.state().done.front(), "gamble");
}

TEST_F(Planning, GoesByItsUtility) {
  const auto earn = domain.command(
      "earn", [](Worker& /*worker*/, Random& /*luck*/) { return Outcome{.cost = 9, .reward = 2}; });
  domain.method(job, "richly", [=](Worker& /*worker*/) -> Steps { co_await earn(); });
  domain.method(job, "quickly", [this](Worker& /*worker*/) -> Steps { co_await work("quick", 1); });
  EXPECT_EQ(finish(hire("ann"), job()).cost, 1);
  EXPECT_EQ(finish(hire("bob", {.utility = acting::Utility::reward}), job()).cost, 9);
  const acting::Options hurried{.rollouts = std::numeric_limits<std::size_t>::max(),
                                .time_limit = std::chrono::milliseconds{1}};
  EXPECT_TRUE(finish(hire("cy", hurried), job()).succeeded);
}

TEST_F(Planning, StillDecidesWithinAnEndlessLoop) {
  const auto round = domain.task("round");
  domain.method(round, "slowly", [this](Worker& /*worker*/) -> Steps { co_await botch(5).may_fail(); });
  domain.method(round, "briskly", [this](Worker& /*worker*/) -> Steps { co_await botch(1).may_fail(); });
  domain.method(job, "patrol", [=](Worker& worker) -> Steps {
    while (true) {
      co_await round();
      ++worker.slowness;
    }
  });
  auto& ann = hire("ann", {.rollouts = 10, .horizon = 2});
  ann.start(job());
  crew->network().run_for(seconds{600});
  EXPECT_EQ(ann.state().slowness, 600);
}

TEST_F(Planning, AvoidsAMethodThatNeverEndsOrThatThrows) {
  domain.method(job, "idly", [this](Worker& /*worker*/) -> Steps {
    while (true) {
      co_await botch(0).may_fail();
    }
  });
  domain.method(job, "wrongly", [this](Worker& worker) -> Steps { co_await work(worker.done.at(7), 1); });
  domain.method(job, "surely", [this](Worker& /*worker*/) -> Steps { co_await work("sure", 500); });
  std::string log;
  EXPECT_EQ(finish(hire("ann", {.log = [&](std::string_view line) { log += line; }}), job()).cost, 500);
  EXPECT_THAT(log, HasSubstr("while planning: "));
}

TEST_F(Planning, NamesAMethodThatGoesByMoreThanTheState) {
  int counter = 0;
  const auto part = chore("part", 1);
  domain.method(part, "otherwise", [](Worker& /*worker*/) -> Steps { co_return; });
  domain.method(job, "fickle", [&](Worker& /*worker*/) -> Steps {
    ++counter;
    co_await work("count", counter);
    co_await part();
  });
  EXPECT_THAT(finish(hire("ann"), job()).cause, HasSubstr("'fickle' does not do the same again"));
}

}  // namespace
}  // namespace weft::test
