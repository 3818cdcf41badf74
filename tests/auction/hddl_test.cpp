#include <weft/auction/hddl_team.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/backstage.hpp>
#include <weft/validate/validate.hpp>

#include "support/models.hpp"
#include "support/random_cells.hpp"
#include "walker.hpp"

namespace weft::test {
namespace {

using auction::GroundTree;
using auction::Protocol;
using testing::HasSubstr;
using testing::IsEmpty;

class Shared {
 public:
  Shared(Model subject, const char* agents, Protocol protocol,
         auction::Fallback fallback = auction::Fallback::reassign)
      : model(std::move(subject)), tree(model, agents) {
    auction::Team team;
    for (const std::string& robot : tree.agents()) {
      team.add(robot, auction::make_pricer(model, plugins, robot, agents));
    }
    auction::Rules rules = auction::rules_for_schedulers;
    rules.protocol = protocol;
    outcome = team.share(tree.mission(), rules);
    merged = tree.merge(outcome, plugins, {.effort = 0.02}, fallback);
    const std::optional<Violation> violation = validate(model, plugins, merged.plan);
    EXPECT_FALSE(violation) << violation->message;
  }

  plugin::Plugins plugins{rail::make_plugin()};
  Model model;
  GroundTree tree;
  auction::Outcome outcome;
  auction::MergedPlan merged;
};

class EachProtocol : public testing::TestWithParam<Protocol> {};
INSTANTIATE_TEST_SUITE_P(Hddl, EachProtocol,
                         testing::Values(Protocol::ssi, Protocol::task_tree, Protocol::htn, Protocol::ssac,
                                         Protocol::d_ssac));

TEST_P(EachProtocol, EachRequestOfARandomRailIsDoneByItsWinner) {
  std::size_t checked = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    Random random(seed);
    const Shared shared(random_cell(static_cast<Layout>(seed % 5), random).model(), "arm", GetParam());
    for (const PlannedAction& action : shared.merged.plan.actions) {
      if (!action.repair && action.args.size() > 1 &&
          std::ranges::count(shared.merged.reassigned, action.request) == 0) {
        const std::vector<auction::Task> won =
            shared.outcome.board.tasks_of(shared.model.name(action.args[0]));
        EXPECT_EQ(std::ranges::count(won, shared.model.name(action.args[1]),
                                     [](const auto& task) { return task.args[0]; }),
                  1)
            << seed;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 100);
}

TEST_P(EachProtocol, ARequestThatNoArmCanServeIsProvedSoAndLeftOut) {
  const Shared shared(RailCell{3, line(3), {0, 2}, {{0, 1}, {0, 2}}}.model(), "arm", GetParam());
  ASSERT_EQ(shared.merged.plan.unplanned.size(), 1);
  EXPECT_TRUE(shared.merged.plan.unplanned[0].proved);
  EXPECT_THAT(shared.merged.plan.unplanned[0].cause, HasSubstr("nobody takes (deliver t1 p2). a0: "));
  EXPECT_EQ(shared.merged.plan.requests.size(), 1);
}

constexpr const char* workshop = R"(
  (define (domain workshop) (:requirements :typing :hierarchy :negative-preconditions)
    (:types robot part level) (:predicates (saws ?r - robot) (paints ?r - robot) (cut ?p - part) (below ?a ?b - level))
    (:task make :parameters (?p - part)) (:task dig :parameters (?l - level))
    (:method two_steps :parameters (?p - part ?a ?b - robot) :task (make ?p) :ordered-subtasks (and (saw ?a ?p) (paint ?b ?p)))
    (:method deeper :parameters (?l ?next - level) :task (dig ?l) :precondition (below ?l ?next) :subtasks (dig ?next))
    (:method here :parameters (?l - level ?r - robot) :task (dig ?l) :subtasks (rest ?r))
    (:action rest :parameters (?r - robot))
    (:action saw :parameters (?r - robot ?p - part) :precondition (saws ?r) :effect (cut ?p))
    (:action paint :parameters (?r - robot ?p - part) :precondition (and (paints ?r) (cut ?p)))))";

Model in_the_workshop(const std::string& network) {
  return read_model(workshop,
                    "(define (problem p) (:domain workshop) (:objects sam pat - robot leg top - part l1 l2 - "
                    "level) (:htn " +
                        network + ") (:init (saws sam) (paints pat) (below l1 l2) (below l2 l1)))");
}

TEST_P(EachProtocol, RobotsOfDifferentSkillsShareATaskInWhichOneNeedsTheOthersWork) {
  for (const char* network :
       {":subtasks (and (make leg) (make top))", ":subtasks (and (paint pat leg) (saw sam leg))",
        ":parameters (?p - part) :subtasks (make ?p)"}) {
    const Shared shared(in_the_workshop(network), "robot", GetParam());
    EXPECT_THAT(shared.merged.plan.unplanned, IsEmpty()) << network;
    EXPECT_THAT(shared.merged.reassigned, IsEmpty()) << network;
    EXPECT_EQ(shared.outcome.board.tasks_of("sam").at(0).name, "saw") << network;
    EXPECT_EQ(shared.outcome.board.tasks_of("pat").at(0).name, "paint") << network;
  }
}

TEST_P(EachProtocol, ARecursiveTaskIsCutAndSoldWhole) {
  const Shared shared(in_the_workshop(":subtasks (and (dig l1) (dig l1))"), "robot", GetParam());
  EXPECT_EQ(shared.tree.first_cut(), "(dig l1)");
  EXPECT_EQ(shared.merged.plan.actions.size(), 2);
}

TEST_P(EachProtocol, WhatTakesTwoRobotsAtOnceIsNeverCalledImpossible) {
  constexpr const char* domain = R"(
    (define (domain d) (:requirements :typing :hierarchy :negative-preconditions) (:types robot)
      (:task lead :parameters (?r - robot)) (:task pair :parameters ())
      (:method helped :parameters (?r ?other - robot) :task (lead ?r) :precondition (not (= ?r ?other)) :subtasks (lift ?r ?other))
      (:method any_two :parameters (?a ?b - robot) :task (pair) :subtasks (lift ?a ?b))
      (:action lift :parameters (?a ?b - robot) :precondition (not (= ?a ?b)))))";
  for (const std::string task : {"(lead sam)", "(pair)"}) {
    const Model model = read_model(
        domain, "(define (problem p) (:domain d) (:objects sam pat - robot) (:htn :subtasks " + task + "))");
    const Shared strict(model, "robot", GetParam(), auction::Fallback::none);
    ASSERT_EQ(strict.merged.plan.unplanned.size(), 1) << task;
    EXPECT_FALSE(strict.merged.plan.unplanned[0].proved) << task;
    const Shared helped(model, "robot", GetParam());
    EXPECT_EQ(helped.merged.plan.actions.size(), 1) << task;
    EXPECT_EQ(helped.merged.reassigned.size(), 1) << task;
  }
}

TEST_P(EachProtocol, OfTwoRequestsThatDoNotBothFitTheMoreImportantIsSold) {
  const Model model =
      RailCell{2, line(2), {0}, {{0, 1, "due_date = 25"}, {1, 0, "due_date = 25, priority = 3"}}}.model();
  const Shared shared(model, "arm", GetParam(), auction::Fallback::none);
  ASSERT_EQ(shared.merged.plan.unplanned.size(), 1);
  EXPECT_EQ(shared.merged.plan.unplanned[0].request, RequestId{0});
}

TEST(GroundTree, NamesTheTypesThatCouldBid) {
  const Model model = in_the_workshop(":subtasks ()");
  EXPECT_THAT([&] { GroundTree(model, "droid"); },
              testing::ThrowsMessage<InputError>(HasSubstr("robot, part, level")));
}

TEST(Appraisal, ReusesWhatListsShareAndAgreesWithAFreshScheduler) {
  const Model model = RailCell{6, line(6), {0}, {{5, 4}, {1, 0}, {2, 3, "due_date = 5"}}}.model();
  const auto& requests = model.problem().requests;
  Scheduler reused(model, {rail::make_plugin()});
  const std::vector<std::pair<std::vector<std::size_t>, std::vector<std::int64_t>>> cases{
      {{0, 1}, {33, 60}}, {{0}, {33}}, {{1, 0}, {21, 54}}, {{1, 2, 0}, {21}}, {{0, 1}, {33, 60}}};
  for (const auto& [order, expected] : cases) {
    std::vector<const Request*> list;
    std::ranges::transform(order, std::back_inserter(list),
                           [&](std::size_t index) { return &requests[RequestId{index}]; });
    std::vector<Time> lengths;
    std::ranges::transform(expected, std::back_inserter(lengths), Time::units);
    EXPECT_EQ(Backstage::appraise(reused, list), lengths);
  }
}

TEST(GroundTree, RefusesTheOutcomeOfAnotherMission) {
  const Model model = RailCell{4, line(4), {0}, {{0, 1}, {2, 3}}}.model();
  const Shared shared(model, "arm", Protocol::ssi);
  auction::Outcome other = shared.outcome;
  std::vector<auction::Node>& requests = other.board.mission.root.children;
  std::swap(requests.at(0).children.at(0).task, requests.at(1).children.at(0).task);
  EXPECT_THROW(shared.tree.merge(other, shared.plugins), InputError);
  EXPECT_THROW(shared.tree.merge({}, shared.plugins), InputError);
}

}  // namespace
}  // namespace weft::test
