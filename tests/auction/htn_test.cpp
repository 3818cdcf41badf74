#include <weft/core/random.hpp>

#include "walker.hpp"

namespace weft::test {
namespace {

using auction::Outcome;
using auction::Protocol;
using auction::Resale;
using auction::Team;
using testing::ElementsAre;
using testing::IsEmpty;

/// It takes one task at most, at a price from its list.
class Specialist final : public auction::Pricer {
 public:
  explicit Specialist(std::vector<double> prices) : prices_(std::move(prices)) {}

  double cost(auction::Tasks tasks, Order /*order*/) override {
    if (tasks.size() > 1) {
      return auction::unaffordable;
    }
    return tasks.empty() ? 0 : prices_[std::stoul(tasks[0]->args[0])];
  }

 private:
  std::vector<double> prices_;
};

TEST(HtnAuction, APessimisticRoundFindsTheBestAssignment) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    std::vector<std::vector<double>> prices(4, std::vector<double>(4));
    Team team;
    for (std::size_t robot = 0; robot < prices.size(); ++robot) {
      std::ranges::generate(prices[robot], [&] { return 100 * random.fraction(); });
      team.add(std::to_string(robot), std::make_shared<Specialist>(prices[robot]));
    }
    double least = auction::unaffordable;
    std::vector<std::size_t> tasks{0, 1, 2, 3};
    do {
      least = std::min(least,
                       prices[0][tasks[0]] + prices[1][tasks[1]] + prices[2][tasks[2]] + prices[3][tasks[3]]);
    } while (std::ranges::next_permutation(tasks).found);
    const Outcome outcome =
        team.share({spots({0, 1, 2, 3})}, {.protocol = Protocol::htn, .resale = Resale::pessimistic});
    EXPECT_EQ(outcome.rounds.size(), 1) << seed;
    EXPECT_NEAR(outcome.total_cost(), least, 1e-6) << seed;
  }
}

TEST(HtnAuction, AnOptimistWaitsForTheBestBidderWhereAPessimistTakesTheNext) {
  const auto share = [](Resale resale) {
    Team team;
    add_walkers(team, {0, 100});
    return team.share({spots({1, 2})}, {.protocol = Protocol::htn, .largest_bundle = 1, .resale = resale});
  };
  EXPECT_THAT(work_of(share(Resale::optimistic), "b"), IsEmpty());
  EXPECT_EQ(share(Resale::optimistic).rounds.size(), 2);
  EXPECT_THAT(work_of(share(Resale::pessimistic), "b"), ElementsAre("2"));
}

TEST(HtnAuction, AnAlternativeWhoseFactsNeverHoldIsNotChosen) {
  Node cheap = spot(1);
  cheap.causality = {.needs = {"key"}};
  Node dear = spot(50);
  dear.causality = {.needs = {"ladder"}};
  Team team;
  add_walkers(team, {0});
  EXPECT_THAT(work_of(team.share({Node::any({cheap, dear}), {"ladder"}}, {.protocol = Protocol::htn}), "a"),
              ElementsAre("50"));
}

// Each robot would rather do its nearer task first, and each of those waits for the other robot's farther
// one.
TEST(HtnAuction, AnAwardThatWouldMakeRobotsWaitForEachOtherIsRefused) {
  for (const bool by_facts : {false, true}) {
    Node tree = spots({10, 90, 2, 98});
    if (by_facts) {
      tree.children[0].causality = {.adds = {"west"}};
      tree.children[1].causality = {.adds = {"east"}};
      tree.children[2].causality = {.needs = {"east"}};
      tree.children[3].causality = {.needs = {"west"}};
    } else {
      tree.order = {{0, 3}, {1, 2}};
    }
    tree.children[0].contract = {.holder = "a"};
    tree.children[1].contract = {.holder = "b"};
    Team team;
    const auto walkers = add_walkers(team, {0, 100});
    walkers[0]->out_of_reach = {90, 98};
    walkers[1]->out_of_reach = {2, 10};
    walkers[0]->sorts = walkers[1]->sorts = false;
    const Outcome outcome = team.share({tree}, {.protocol = Protocol::htn});
    EXPECT_EQ(outcome.rounds.at(0).refused.size(), 1);
    EXPECT_THAT(outcome.unassigned, IsEmpty());
    EXPECT_THAT(work_of(outcome, "a"), ElementsAre("2", "10"));
    EXPECT_THAT(work_of(outcome, "b"), ElementsAre("90", "98"));
  }
}

}  // namespace
}  // namespace weft::test
