#include <weft/core/random.hpp>

#include "walker.hpp"

namespace weft::test {
namespace {

using auction::Outcome;
using auction::Protocol;
using auction::Team;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;
using testing::UnorderedElementsAre;

class Simultaneous : public testing::TestWithParam<Protocol> {};
INSTANTIATE_TEST_SUITE_P(Ssac, Simultaneous, testing::Values(Protocol::ssac, Protocol::d_ssac));

TEST_P(Simultaneous, EndsWhereNoSingleTaskIsBetterOffWithAnotherRobot) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    std::vector<int> places(9);
    std::ranges::generate(places, [&] { return static_cast<int>(random.below(100)); });
    Team team({.loss = 0.2, .repeat = 0.1, .delay = messaging::Millis{300}, .seed = seed});
    const auto walkers = add_walkers(team, {10, 50, 90});
    const Outcome outcome = team.share({spots(places)}, {.protocol = GetParam()});
    ASSERT_THAT(outcome.unassigned, IsEmpty());
    const auto cost_with = [&](std::size_t robot, const auction::Task* more, const auction::Task* less) {
      const std::string name(1, static_cast<char>('a' + robot));
      std::vector<const auction::Task*> tasks(more != nullptr ? 1 : 0, more);
      for (const auction::Label label : outcome.board.agendas.at(name)) {
        tasks.push_back(&outcome.board.find(label)->task);
      }
      std::erase(tasks, less);
      return walkers[robot]->cost(tasks, Walker::Order::free) - outcome.costs.at(name);
    };
    for (const Node& leaf : outcome.board.mission.root.children) {
      const auto holder = static_cast<std::size_t>(leaf.contract->holder[0] - 'a');
      for (const std::size_t other : {(holder + 1) % 3, (holder + 2) % 3}) {
        EXPECT_GE(cost_with(holder, nullptr, &leaf.task) + cost_with(other, &leaf.task, nullptr), 0) << seed;
      }
    }
  }
}

TEST_P(Simultaneous, RangeTwoMovesAPairThatRangeOneCannot) {
  for (const auto& [range, cost] : {std::pair{1U, 81}, std::pair{2U, 20}}) {
    Team team;
    add_walkers(team, {0, 100});
    EXPECT_EQ(
        team.share({held_by("a", spots({80, 81}))}, {.protocol = GetParam(), .range = range}).total_cost(),
        cost);
  }
}

TEST_P(Simultaneous, RangeTwoAlsoMovesAllOfAShareButOneTask) {
  Team team;
  add_walkers(team, {0, 100});
  const Outcome outcome =
      team.share({held_by("a", spots({1, 80, 81, 82, 83}))}, {.protocol = GetParam(), .range = 2});
  EXPECT_EQ(outcome.total_cost(), 1 + 20);
}

TEST_P(Simultaneous, AtTheStopItKeepsWhatHasBeenDealtSoFar) {
  struct Interrupter final : auction::Pricer {
    double cost(auction::Tasks tasks, Order /*order*/) override {
      is_raised = is_raised || tasks.size() == 3;
      return static_cast<double>(tasks.size() * tasks.size());
    }
    std::atomic<bool> is_raised = false;
  };
  const auto pricer = std::make_shared<Interrupter>();
  Team team({}, {}, {.interrupt = &pricer->is_raised});
  team.add("a", pricer);
  team.add("b", pricer);
  const Outcome outcome = team.share({spots(std::vector<int>(40))}, {.protocol = GetParam()});
  EXPECT_THAT(outcome.unassigned, SizeIs(testing::AllOf(testing::Gt(20), testing::Lt(40))));
}

// Sending b to 4 adds 14 to the ways. That pays once it saves both robots an opportunity cost.
TEST_P(Simultaneous, TheOpportunityCostEvensOutTheShares) {
  for (const auto& [cost, share] : {std::pair{6.9, 2U}, std::pair{7.1, 1U}}) {
    Team team;
    add_walkers(team, {0, 20});
    const Outcome outcome = team.share({spots({2, 4})}, {.protocol = GetParam(), .opportunity_cost = cost});
    EXPECT_THAT(work_of(outcome, "a"), SizeIs(share));
  }
}

TEST_P(Simultaneous, ANewTaskOpensAPhaseInWhichOldOnesMoveToo) {
  Team team;
  add_walkers(team, {0, 100});
  EXPECT_THAT(work_of(team.share({spots({40})}, {.protocol = GetParam()}), "a"), ElementsAre("40"));
  const Outcome later = team.update({.added = {spot(101), spot(55)}, .present = {"b"}});
  EXPECT_THAT(work_of(later, "a"), ElementsAre("40"));
  EXPECT_THAT(work_of(later, "b"), UnorderedElementsAre("55", "101"));
  EXPECT_THAT(work_of(team.update(), "a"), UnorderedElementsAre("40", "55"));
}

TEST_P(Simultaneous, ARobotConvenesThoseThatItMeetsAndTheAuctioneerGoesOnFromThere) {
  for (const double loss : {0.0, 0.5}) {
    Team team({.loss = loss});
    auction::Trader& convener = team.add("a", std::make_shared<Walker>(0));
    team.add("b", std::make_shared<Walker>(50));
    team.add("c", std::make_shared<Walker>(100));
    team.share({spots({1})}, {.protocol = GetParam()});
    convener.convene({.added = {spot(99)}, .present = {"b"}});
    EXPECT_THAT(work_of({*convener.board()}, "b"), ElementsAre("99"));
    const Outcome later = team.update({.added = {spot(51)}});
    EXPECT_THAT(work_of(later, "a"), ElementsAre("1"));
    EXPECT_THAT(work_of(later, "b"), ElementsAre("51"));
    EXPECT_THAT(work_of(later, "c"), ElementsAre("99"));
  }
}

TEST(Ssac, EachRobotHasOneChangeARoundAndSeveralHaveOneAtOnce) {
  const auto rounds_of = [](bool simultaneous) {
    Team team;
    add_walkers(team, {0, 100, 200});
    return team
        .share({spots({1, 2, 101, 102, 201, 202})},
               {.protocol = Protocol::ssac, .simultaneous = simultaneous})
        .rounds;
  };
  EXPECT_THAT(rounds_of(false), SizeIs(6));
  const auto bidder = [](const char* name) { return testing::Field(&auction::Offer::bidder, name); };
  const auto round =
      testing::Field(&auction::Round::awards, UnorderedElementsAre(bidder("a"), bidder("b"), bidder("c")));
  EXPECT_THAT(rounds_of(true), ElementsAre(round, round));
}

}  // namespace
}  // namespace weft::test
