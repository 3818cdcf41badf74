#include "ordeal.hpp"
#include "walker.hpp"

namespace weft::test {
namespace {

using auction::Protocol;
using experiments::Ordeal;
using messaging::LocalNetwork;
using messaging::Millis;

class Faults : public testing::TestWithParam<Protocol> {};
INSTANTIATE_TEST_SUITE_P(EachProtocol, Faults,
                         testing::Values(Protocol::ssi, Protocol::task_tree, Protocol::htn, Protocol::ssac,
                                         Protocol::d_ssac));

TEST_P(Faults, EachTaskEndsWithOneLiveOwnerWhoeverDiesWhen) {
  std::size_t auctioneers_killed = 0;
  Ordeal ordeal{{spots({5, 20, 35, 50, 70, 85, 95})}, {.protocol = GetParam(), .range = 2}};
  for (const int start : {0, 30, 60, 90}) {
    ordeal.robots["from " + std::to_string(start)] = std::make_shared<Walker>(start);
  }
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Ordeal::Result result = ordeal.run(seed);
    EXPECT_EQ(result.without_owner, 0) << seed;
    EXPECT_EQ(result.with_several, 0) << seed;
    auctioneers_killed += result.victim == auction::Team::chair ? 1U : 0U;
  }
  EXPECT_GT(auctioneers_killed, 5);
}

TEST_P(Faults, WhatOnlyTheDeadCouldDoIsReportedWithoutAProof) {
  auction::Team team;
  add_walkers(team, {0, 100})[0]->out_of_reach = {99};
  team.network().kill("b", LocalNetwork::Death::silent, 3);
  const auction::Outcome outcome = team.share({spots({1, 99})}, {.protocol = GetParam()});
  EXPECT_THAT(work_of(outcome, "a"), testing::ElementsAre("1"));
  EXPECT_THAT(outcome.lost, testing::ElementsAre("b"));
  ASSERT_EQ(outcome.unassigned.size(), 1);
  EXPECT_FALSE(outcome.unassigned[0].proved);
}

TEST_P(Faults, ARobotThatJoinsLateGetsWhatNobodyElseCanDo) {
  struct Doorman final : messaging::Peer {
    void hear(const messaging::Letter& /*letter*/) override {
      if (!std::exchange(has_opened, true)) {
        team.add("late", std::make_shared<Walker>(100));
      }
    }
    auction::Team team{{.delay = Millis{50}}};
    bool has_opened = false;
  } doorman;
  auction::Team& team = doorman.team;
  team.network().seat(team.network().join("doorman"), doorman);
  add_walkers(team, {0})[0]->out_of_reach = {99};
  EXPECT_THAT(work_of(team.share({spots({1, 2, 3, 99})}, {.protocol = GetParam()}), "late"),
              testing::ElementsAre("99"));
}

TEST(Ordeal, NoticesTasksThatAreLeftWithoutAnOwner) {
  const auto walker = std::make_shared<Walker>(0);
  walker->out_of_reach = {2};
  EXPECT_EQ((Ordeal{{spots({1, 2})}, {}, {{"a", walker}, {"b", walker}}}.run(0).without_owner), 1);
}

}  // namespace
}  // namespace weft::test
