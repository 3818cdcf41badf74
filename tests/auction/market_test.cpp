#include <weft/auction/clustering.hpp>
#include <weft/core/error.hpp>
#include <weft/core/random.hpp>

#include "walker.hpp"

namespace weft::test {
namespace {

using auction::BidRule;
using auction::Outcome;
using auction::Protocol;
using auction::Team;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// A robot with a price for each set of points, and its own way to cover the area.
class Tariff final : public auction::Pricer {
 public:
  Tariff(std::map<std::string, double> prices, std::string points)
      : prices_(std::move(prices)), points_(std::move(points)) {}

  static Node visits(const std::string& points) {
    Node all = Node::all({});
    std::ranges::transform(points, std::back_inserter(all.children),
                           [](char point) { return Node::leaf({{point}}); });
    return all;
  }

  double cost(auction::Tasks tasks, Order /*order*/) override {
    std::string points;
    std::ranges::for_each(tasks, [&](const auction::Task* task) { points += task->name; });
    std::ranges::sort(points);
    return points.empty() ? 0 : prices_.try_emplace(points, 100).first->second;
  }

  std::optional<Node> decompose(const auction::Task& task, auction::Tasks /*held*/,
                                std::span<const Fixed> fixed) override {
    return task.name == "cover" && fixed.empty() ? std::optional{visits(points_)} : std::nullopt;
  }

 private:
  std::map<std::string, double> prices_;
  std::string points_;
};

// The text of the thesis gives the totals. The prices of single points are made to fit them.
TEST(TaskTrees, TheWorkedExampleOfTheThesisGoes40Then25Then21) {
  const auto after = [](std::size_t resales) {
    using Prices = std::map<std::string, double>;
    Team team;
    team.add("R1", std::make_shared<Tariff>(Prices{{"a", 30}, {"b", 20}, {"ab", 40}}, "ab"));
    team.add("R2", std::make_shared<Tariff>(
                       Prices{{"a", 35}, {"b", 45}, {"ab", 55}, {"c", 20}, {"d", 10}, {"cd", 25}}, "cd"));
    team.add("R3", std::make_shared<Tariff>(Prices{{"c", 11}, {"d", 25}, {"cd", 26}}, "cd"));
    return team.share({held_by("R1", Node::all(Tariff::visits("ab").children, {"cover"}))},
                      {.resales = resales});
  };
  EXPECT_EQ(after(0).total_cost(), 40);
  EXPECT_EQ(after(1).total_cost(), 25);
  EXPECT_THAT(work_of(after(1), "R2"), ElementsAre("c", "d"));
  EXPECT_EQ(after(2).total_cost(), 21);

  const Outcome last = after(1000);
  EXPECT_EQ(last.total_cost(), 21);
  EXPECT_EQ(last.board.mission.root.contract, (auction::Contract{"R2", "R1", 25}));
  EXPECT_EQ(last.board.find(last.board.agendas.at("R3").at(0))->contract,
            (auction::Contract{"R3", "R2", 11}));
}

TEST(TaskTrees, ASubcontractGoesWithTheTreeThatItIsIn) {
  Team team;
  add_walkers(team, {0, 50, 100});
  Node tree = held_by("a", spots({60, 61, 99}));
  tree.children[2].contract = {"c", "a", 1};
  const Outcome outcome = team.share({tree});
  EXPECT_THAT(work_of(outcome, "b"), UnorderedElementsAre("60", "61"));
  EXPECT_EQ(outcome.board.mission.root.children[2].contract, (auction::Contract{"c", "b", 1}));
}

TEST(TaskTrees, ClusteringLetsNeighboursBeSoldTogether) {
  Node tree = held_by("a", spots({100, -5, 101, -6}));
  const auto cost_of = [](const Node& mission) {
    Team team;
    const auto walkers = add_walkers(team, {0, 105});
    walkers[1]->out_of_reach = {-5, -6};
    return team.share({mission}).total_cost();
  };
  EXPECT_EQ(cost_of(tree), 113);
  cluster(tree, [](const auction::Task& leaf) { return auction::Point{std::stod(leaf.args[0])}; });
  EXPECT_EQ(tree.children.size(), 2);
  EXPECT_EQ(cost_of(tree), 11);
}

TEST(TaskTrees, ABidderMayTakeAnotherAlternativeOrItsOwnDecomposition) {
  for (const Node& tree :
       {Node::any({spot(10), spot(98)}), Node::all({spot(10)}, {"either", {"10", "98"}})}) {
    for (const bool restricted : {false, true}) {
      Team team;
      add_walkers(team, {0, 100});
      const Outcome outcome = team.share({held_by("a", tree)}, {.restricted_bids = restricted});
      EXPECT_THAT(work_of(outcome, "a"), IsEmpty());
      EXPECT_THAT(work_of(outcome, "b"), ElementsAre("98"));
    }
  }
}

TEST(TaskTrees, NoResaleMakesTheTeamWorseOff) {
  // Figure 4.5: each point is cheap for the seller while it has the other.
  Team team;
  add_walkers(team, {0, 1200});
  const Outcome outcome = team.share({held_by("a", spots({1000, 1050}))}, {.resales = 1});
  EXPECT_EQ(outcome.total_cost(), 200);
}

TEST(TaskTrees, SelectiveValuationAsksLessAndEndsTheSame) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto run = [&](bool selective) {
      Random random(seed);
      const auto place = [&] { return static_cast<int>(random.below(1000)); };
      Team team;
      const auto walkers = add_walkers(team, {1.0 * place(), 1.0 * place(), 1.0 * place(), 1.0 * place()});
      const Node tree =
          Node::all({spots({place(), place()}), spots({place(), place(), place()}), spot(place())});
      const double cost = team.share({held_by("a", tree)}, {.selective = selective}).total_cost();
      return std::pair{cost, walkers[1]->questions + walkers[2]->questions + walkers[3]->questions};
    };
    EXPECT_EQ(run(true).first, run(false).first) << seed;
    EXPECT_LT(run(true).second, run(false).second) << seed;
  }
}

TEST(BidRules, TheMakespanRulesSpreadWorkThatTheMarginalRuleGivesToOne) {
  for (const Protocol protocol : {Protocol::ssi, Protocol::task_tree, Protocol::htn}) {
    const auto share = [&](BidRule rule) {
      Team team;
      add_walkers(team, {0, 45});
      return team.share({spots({10, 20, 30})}, {.protocol = protocol, .bid_rule = rule});
    };
    EXPECT_EQ(share(BidRule::marginal).total_cost(), 30);
    EXPECT_EQ(share(BidRule::total).makespan(), 20);
    EXPECT_EQ(share(BidRule::inflated).makespan(), 20);
  }
}

TEST(Precedence, AnAgendaKeepsTheOrderAndPaysForIt) {
  for (const Protocol protocol : {Protocol::ssi, Protocol::task_tree, Protocol::htn}) {
    Team team;
    add_walkers(team, {0});
    Node tree = spots({5, 10, 20});
    tree.order = {{2, 1}};
    const Outcome outcome = team.share({tree}, {.protocol = protocol});
    EXPECT_THAT(work_of(outcome, "a"), ElementsAre("5", "20", "10"));
    EXPECT_EQ(outcome.total_cost(), 30);
  }
}

TEST(Roles, PartsThatAreApartGoToDifferentRobotsAndAnIndivisibleNodeToOne) {
  for (const Protocol protocol : {Protocol::ssi, Protocol::task_tree, Protocol::htn}) {
    Node pair = spots({1, 2});
    pair.apart = true;
    Node whole = spots({3, 97});
    whole.indivisible = true;
    for (const auto& [tree, robots] : {std::pair{pair, 2}, std::pair{whole, 1}}) {
      Team team;
      add_walkers(team, {0, 100});
      const Outcome outcome = team.share({tree}, {.protocol = protocol});
      EXPECT_EQ(std::ranges::count_if(outcome.costs, [](const auto& cost) { return cost.second > 0; }),
                robots);
      EXPECT_THAT(outcome.unassigned, IsEmpty());
    }
  }
}

TEST(Failure, TheHolderDecomposesAgainAroundWhatIsDone) {
  Team team;
  add_walkers(team, {0, 1000});
  const Outcome planned = team.share({Node::all({spot(5), Node::all({spot(10)}, {"either", {"10", "20"}})})});
  const std::vector<auction::Label> agenda = planned.board.agendas.at("a");
  ASSERT_THAT(work_of(planned, "a"), ElementsAre("5", "10"));
  const Outcome mended =
      team.update({.states = {{agenda[0], Node::State::done}, {agenda[1], Node::State::failed}}});
  EXPECT_THAT(work_of(mended, "a"), ElementsAre("20"));
  EXPECT_THAT(mended.unassigned, IsEmpty());

  const Outcome beaten = team.update({.states = {{mended.board.agendas.at("a").at(0), Node::State::failed}}});
  ASSERT_EQ(beaten.unassigned.size(), 1);
  EXPECT_THAT(beaten.unassigned[0].cause, testing::HasSubstr("has failed"));
}

TEST(Failure, AnotherRobotTakesTheAlternativeThatTheHolderCannot) {
  Team team;
  add_walkers(team, {0, 1000})[0]->out_of_reach = {20};
  const Outcome planned = team.share({Node::any({spot(10), spot(20)})});
  const Outcome mended =
      team.update({.states = {{planned.board.agendas.at("a").at(0), Node::State::failed}}});
  EXPECT_THAT(work_of(mended, "b"), ElementsAre("20"));
}

TEST(Failure, AHolderWhoIsOutOfReachIsNotAskedAndKeepsItsWork) {
  Team team;
  add_walkers(team, {0, 1000});
  const Outcome planned = team.share({Node::all({spot(5), Node::all({spot(10)}, {"either", {"10", "20"}})})});
  const auction::Label failed = planned.board.agendas.at("a").at(1);
  const Outcome apart = team.update({.states = {{failed, Node::State::failed}}, .present = {"b"}});
  EXPECT_THAT(work_of(apart, "a"), ElementsAre("5"));
  EXPECT_THAT(apart.lost, IsEmpty());
  EXPECT_THAT(work_of(team.update(), "a"), ElementsAre("5", "20"));
}

TEST(Failure, ARobotWhosePricerHasThrownBidsAgain) {
  struct Moody : auction::Pricer {
    double cost(auction::Tasks tasks, Order /*order*/) override {
      return std::exchange(has_thrown, true) ? static_cast<double>(tasks.size())
                                             : throw InputError("not now");
    }
    bool has_thrown = false;
  };
  Team team;
  team.add("a", std::make_shared<Moody>());
  EXPECT_THROW(team.share({spots({5})}), InputError);
  EXPECT_THAT(work_of(team.share({spots({5})}), "a"), ElementsAre("5"));
}

TEST(Clustering, RefusesAMalformedTree) {
  Node tree = Node::all({Node::any({})});
  EXPECT_THROW(auction::cluster(tree, [](const auction::Task&) { return auction::Point{}; }), InputError);
}

TEST(ChangedWorld, WorkThatARobotCanNoLongerDoGoesToAnotherUnlessItIsRunning) {
  for (const Protocol protocol : {Protocol::ssi, Protocol::task_tree, Protocol::htn}) {
    Team team;
    const auto walkers = add_walkers(team, {0, 100});
    const Outcome planned = team.share({spots({5, 10})}, {.protocol = protocol});
    walkers[0]->out_of_reach = {10};
    const Outcome changed =
        team.update({.states = {{planned.board.mission.root.children[0].label, Node::State::running}}});
    EXPECT_THAT(work_of(changed, "a"), ElementsAre("5"));
    EXPECT_THAT(work_of(changed, "b"), ElementsAre("10"));
  }
}

TEST(Unassigned, ATaskThatNobodyCanDoIsNamedAndTheRestIsSold) {
  for (const Protocol protocol : {Protocol::ssi, Protocol::task_tree, Protocol::htn}) {
    Team team;
    for (const auto& walker : add_walkers(team, {0, 100})) {
      walker->out_of_reach = {50};
    }
    const Outcome outcome = team.share({spots({50, 1, 99})}, {.protocol = protocol, .lot_size = 1});
    ASSERT_EQ(outcome.unassigned.size(), 1);
    EXPECT_TRUE(outcome.unassigned[0].proved);
    EXPECT_EQ(outcome.board.find(outcome.unassigned[0].label)->task.args[0], "50");
    EXPECT_EQ(outcome.total_cost(), 2);
  }
}

TEST(BadMissions, AreRefused) {
  Team team;
  add_walkers(team, {0});
  Node cycle = spots({1, 2});
  cycle.order = {{0, 1}, {1, 0}};
  for (const Node& tree : {Node::any({}), cycle, held_by("nobody", spot(1))}) {
    EXPECT_THROW(team.share({tree}), InputError);
  }
  EXPECT_THROW(team.update(), InputError);
  EXPECT_THROW(add_walkers(team, {0}), InputError);
  EXPECT_THAT(team.share({Node::all({})}).unassigned, IsEmpty());
}

}  // namespace
}  // namespace weft::test
