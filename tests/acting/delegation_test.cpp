#include <span>

#include "workshop.hpp"

namespace weft::test {
namespace {

using Death = messaging::LocalNetwork::Death;

class Delegation : public Workshop {
 protected:
  const std::vector<std::string> both{"bob", "cy"};
  const acting::Task<> lifting = chore("lifting", 10);
};

TEST_F(Delegation, GoesToTheBestOrReactivelyToTheFirst) {
  auto& bob = hire("bob", {}, 3);
  auto& cy = hire("cy");
  EXPECT_EQ(finish(hire("ann"), lifting().by(both)).cost, 10);
  EXPECT_THAT(cy.state().done, ElementsAre("lifting"));
  EXPECT_EQ(finish(hire("dee", {.rollouts = 0}), lifting().by(both)).cost, 30);
  EXPECT_THAT(bob.state().done, ElementsAre("lifting"));
}

TEST_F(Delegation, ABusyDelegatePricesInItsQueue) {
  hire("bob", {}, 2.5);
  auto& cy = hire("cy");
  auto& ann = hire("ann");
  // Cy ends the second after 20 s and the third after 30, where Bob takes 25.
  std::vector<std::shared_ptr<acting::Assignment>> assignments;
  for (int count = 0; count < 3; ++count) {
    assignments.push_back(ann.start(lifting().by(both)));
    crew->network().run_for(seconds{1});
  }
  crew->network().run_for(seconds{12});
  EXPECT_EQ(cy.state().done.size(), 1);
  EXPECT_EQ(crew->await(*assignments[1]).cost, 10);
  EXPECT_EQ(crew->await(*assignments[2]).cost, 25);
}

TEST_F(Delegation, CountsOnTheChangesThatADelegateExpects) {
  const auto unlock = domain.task("unlock");
  domain.method(unlock, "and_tell", [this](Worker& /*worker*/) -> Steps {
    co_await work("key", 1);
    co_await word("open");
  });
  domain.method(job, "round_the_back", [this](Worker& /*worker*/) -> Steps { co_await work("detour", 20); });
  domain.method(job, "by_the_door", [=, this](Worker& worker) -> Steps {
    co_await unlock().by("bob");
    co_await work("door", worker.heard.empty() ? 100 : 1);
  });
  hire("bob");
  auto& ann = hire("ann");
  EXPECT_EQ(finish(ann, job()).cost, 2);
  EXPECT_THAT(ann.state().heard, ElementsAre("bob: open"));
}

TEST_F(Delegation, OneThatDiesOrFallsSilentIsReplaced) {
  for (const Death death : {Death::announced, Death::silent}) {
    for (const int moment : {0, 5}) {
      crew.emplace();
      hire("bob");
      auto& cy = hire("cy", {}, 2);
      const auto assignment = hire("ann").start(lifting().by(both));
      crew->network().run_for(seconds{moment});
      crew->network().kill("bob", death);
      EXPECT_TRUE(crew->await(*assignment).succeeded);
      EXPECT_THAT(cy.state().done, ElementsAre("lifting"));
    }
  }
}

TEST_F(Delegation, ADelegateStopsOnceItsClientIsGoneOrHasCanceled) {
  domain.method(job, "forever", [this](Worker& /*worker*/) -> Steps {
    while (true) {
      co_await work("round", 10);
    }
  });
  for (const std::optional<Death> death :
       {std::optional{Death::announced}, std::optional{Death::silent}, std::optional<Death>{}}) {
    crew.emplace();
    auto& bob = hire("bob");
    const auto assignment = hire("ann").start(job().by("bob"));
    crew->network().run_for(seconds{5});
    if (death) {
      crew->network().kill("ann", *death);
    } else {
      assignment->cancel = true;
    }
    crew->network().run_for(seconds{100});
    EXPECT_EQ(bob.state().done.size(), death == Death::silent ? 3 : 1);
  }
}

TEST_F(Delegation, CannotGoRoundInCircles) {
  const std::vector<std::string> all{"a", "b", "c", "d", "e", "f"};
  domain.method(job, "pass_the_buck", [&](Worker& /*worker*/) -> Steps { co_await job().by(all); });
  for (const std::string& name : std::span{all}.subspan(1)) {
    hire(name, {.rollouts = 3, .longest_chain = 3});
  }
  const acting::Result result = finish(hire("a"), job());
  EXPECT_FALSE(result.succeeded);
  EXPECT_THAT(result.cause, HasSubstr("nobody is left to take job()"));
}

TEST_F(Delegation, RobotsThatWaitForEachOtherGiveWay) {
  const auto ask = domain.task<std::string>("ask");
  domain.method(ask, "for_help", [this](Worker& /*worker*/, const std::string& other) -> Steps {
    co_await lifting().by(other);
  });
  domain.method(ask, "after_all_alone",
                [this](Worker& /*worker*/, const std::string& /*other*/) -> Steps { co_await lifting(); });
  std::vector<std::shared_ptr<acting::Assignment>> assignments;
  for (const auto& [name, next] : {std::pair{"a", "b"}, std::pair{"b", "c"}, std::pair{"c", "a"}}) {
    assignments.push_back(hire(name, {.rollouts = 0}).start(ask(next)));
  }
  crew->network().run_for(seconds{60});
  for (const auto& assignment : assignments) {
    EXPECT_TRUE(assignment->result && assignment->result->succeeded);
  }
}

TEST_F(Delegation, TwoThatHelpEachOtherInTurnAreNoDeadlock) {
  auto& bob = hire("bob");
  auto& cy = hire("cy");
  const auto first = bob.start(lifting().by("cy"));
  crew->network().run_for(seconds{1});
  EXPECT_TRUE(finish(cy, lifting().by("bob")).succeeded);
  EXPECT_TRUE(crew->await(*first).succeeded);
}

TEST_F(Delegation, OfTwoInADeadlockOneGivesWayAndItsTaskIsNotDone) {
  auto& bob = hire("bob");
  auto& cy = hire("cy");
  const auto first = bob.start(lifting().by("cy"));
  EXPECT_THAT(finish(cy, lifting().by("bob")).cause, HasSubstr("bob is busy, and waits for cy"));
  EXPECT_TRUE(crew->await(*first).succeeded);
  crew->network().run_for(seconds{30});
  EXPECT_THAT(bob.state().done, ElementsAre());
}

TEST_F(Delegation, ADelegatesWaitIncludesWhatItWaitsForItself) {
  const auto long_haul = chore("long_haul", 1000);
  hire("dee");
  hire("bob").start(long_haul().by("dee"));
  hire("cy", {}, 2);
  crew->network().run_for(seconds{1});
  EXPECT_EQ(finish(hire("ann"), lifting().by(both)).cost, 20);
}

TEST_F(Delegation, BusyRobotsDoNotAskEachOtherAboutTheirQueues) {
  const std::vector<std::string> all{"a", "b", "c", "d", "e", "f", "g", "h"};
  domain.method(job, "with_help_later", [&](Worker& /*worker*/) -> Steps {
    co_await lifting();
    co_await lifting().by(all);
  });
  for (const std::string& name : all) {
    hire(name).start(job());
  }
  hire("ann").start(lifting().by(all));
  crew->network().run_for(messaging::Millis{200});
  EXPECT_EQ(crew->network().letters_sent(), 2 * all.size() + 1);
}

TEST_F(Delegation, ALongWaitInAQueueCanBeCutShort) {
  const auto long_haul = chore("long_haul", 1000);
  hire("bob").start(long_haul());
  hire("cy", {}, 2);
  EXPECT_EQ(finish(hire("ann", {.rollouts = 0, .longest_wait = seconds{5}}), lifting().by(both)).cost, 20);
}

TEST_F(Delegation, AnActorsOwnPauseIsNotTheOthersSilence) {
  auto& bob = hire("bob");
  acting::Actor ann(crew->network().join("ann"), domain, Worker{}, {.simulate = seconds{1}});
  const auto assignment = ann.start(lifting().by("bob").tries(2));
  ann.tick();
  crew->network().run_for(seconds{60});
  ann.perform(work("something else", 15));
  EXPECT_TRUE(assignment->result && assignment->result->succeeded);
  EXPECT_THAT(bob.state().done, ElementsAre("lifting"));
}

TEST_F(Delegation, IsCarriedOutOnceThoughLettersAreLostRepeatedAndLate) {
  domain.method(job, "and_tell", [this](Worker& /*worker*/) -> Steps {
    co_await lifting().by(both);
    co_await word("lifted");
  });
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    crew.emplace(messaging::Faults{.loss = 0.3, .repeat = 0.3, .delay = seconds{2}, .seed = seed});
    auto& bob = hire("bob");
    auto& cy = hire("cy");
    hire("foreman");
    auto& ann = hire("ann");
    EXPECT_EQ(finish(ann, job().by("foreman")).cost, 10);
    crew->network().run_for(seconds{30});
    EXPECT_EQ(bob.state().done.size() + cy.state().done.size(), 1);
    EXPECT_THAT(ann.state().heard, ElementsAre("foreman: lifted"));
  }
}

TEST_F(Delegation, ATaskThatTheOtherDoesNotKnowIsDeclined) {
  hire("bob");
  const auto juggle = domain.task<int>("juggle");
  EXPECT_EQ(finish(hire("ann"), juggle(3).by("bob")).cause,
            "juggle(3) failed with bob: it knows no task juggle(3)");
}

TEST_F(Delegation, AGoalIsKnownWhileItIsPursued) {
  const auto aim = domain.goal<std::string>(
      "aim",
      [](Worker& worker, const std::string& /*from*/, const std::string& goal) { worker.rival_goal += goal; },
      [](Worker& worker, const std::string& /*from*/) { worker.rival_goal.clear(); });
  domain.method(job, "two_goals", [=, this](Worker& /*worker*/) -> Steps {
    co_await aim("north");
    co_await lifting();
    co_await aim("south");
    co_await lifting();
  });
  auto& bob = hire("bob");
  auto& ann = hire("ann");
  const auto goal_after = [&](int time) {
    crew->network().run_for(seconds{time});
    return bob.state().rival_goal;
  };
  ann.start(job());
  EXPECT_EQ(goal_after(5), "north");
  EXPECT_EQ(goal_after(10), "south");
  EXPECT_EQ(goal_after(10), "");
  ann.start(job());
  EXPECT_EQ(goal_after(5), "north");
  crew->network().kill("ann", Death::announced);
  EXPECT_EQ(goal_after(1), "");
  hire("cy", {}, 100).start(job());
  EXPECT_EQ(goal_after(60), "north");
  crew->network().kill("cy", Death::silent);
  EXPECT_EQ(goal_after(21), "");
}

}  // namespace
}  // namespace weft::test
