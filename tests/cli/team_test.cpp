#include <set>

#include <nlohmann/json.hpp>

#include "program.hpp"

namespace weft::test {
namespace {

using nlohmann::json;

class EachProtocol : public testing::TestWithParam<const char*> {
 protected:
  static Finished run_team(const std::string& domain, const std::string& problem,
                           std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"team", domain, problem, "--agents", "robot", "--protocol", GetParam()});
    return run_weft(std::move(flags));
  }

  /// The plan as JSON, once the validator has passed it.
  static json share_example(const std::string& name, std::vector<std::string> flags = {}) {
    const std::string domain = example(name + "/domain.hddl");
    const std::string problem = example(name + "/problem.hddl");
    flags.insert(flags.end(), {"--format", "json"});
    const Finished run = run_team(domain, problem, std::move(flags));
    EXPECT_EQ(run.code, 0) << run.err;
    EXPECT_EQ(run_weft({"validate", domain, problem, "-"}, run.out).code, 0);
    return json::parse(run.out);
  }
};

TEST_P(EachProtocol, TwoRobotsPushTheHeavyCrateInStep) {
  const json plan = share_example("object_pushing");
  std::vector<json> pushes;
  std::ranges::copy_if(plan["actions"], std::back_inserter(pushes), [](const json& action) {
    return action["name"].get<std::string>().starts_with("push_") && action["args"][1] == "engine";
  });
  ASSERT_EQ(pushes.size(), 2);
  EXPECT_NE(pushes[0]["args"][0], pushes[1]["args"][0]);
  EXPECT_EQ(pushes[0]["start"], pushes[1]["start"]);
  EXPECT_EQ(plan["reassigned"], json::array());
}

TEST_P(EachProtocol, EachAwardAnswersABidOfItsRound) {
  const json plan = share_example("object_pushing");
  ASSERT_FALSE(plan["awards"].empty());
  for (const json& award : plan["awards"]) {
    EXPECT_EQ(std::ranges::count(plan["bids"], award), 1) << award;
    EXPECT_LE(award["round"], plan["rounds"].size());
  }
}

TEST_P(EachProtocol, ATaskThatNobodyCanDoIsNamed) {
  const Scratch folder;
  const std::string domain = folder.write("domain.hddl", R"(
    (define (domain d) (:requirements :typing :hierarchy) (:types robot box)
      (:predicates (lifts ?r - robot ?b - box)) (:task stow :parameters (?b - box))
      (:method by_one :parameters (?b - box ?r - robot) :task (stow ?b) :subtasks (lift ?r ?b))
      (:action lift :parameters (?r - robot ?b - box) :precondition (lifts ?r ?b))))");
  const std::string problem = folder.write("problem.hddl", R"(
    (define (problem p) (:domain d) (:objects ant bee - robot anvil books - box)
      (:htn :subtasks (and (stow anvil) (stow books))) (:init (lifts bee books))))");
  expect_failure(run_team(domain, problem), 3, "nobody takes (stow anvil)");
  const Finished partial = run_team(domain, problem, {"--partial"});
  EXPECT_EQ(partial.code, 0);
  EXPECT_THAT(partial.err, HasSubstr("nobody takes (stow anvil)"));
}

INSTANTIATE_TEST_SUITE_P(TeamCommand, EachProtocol,
                         testing::Values("ssi", "task-tree", "htn", "ssac", "d-ssac"));

Finished run_border_delivery(const std::string& second_robot, const std::string& protocol = "htn") {
  const auto file = [](const std::string& name) { return example("border_delivery/" + name + ".hddl"); };
  return run_weft({"team", file("domain"), file("problem"), "--agents", "robot", "--protocol", protocol,
                   "--private", "lorry", file("vehicle"), file("lorry"), "--private", second_robot,
                   file("vehicle"), file("cart")});
}

TEST(TeamCommand, EachRobotPricesWorkInItsPrivateModel) {
  EXPECT_THAT(run_border_delivery("cart", "task-tree").out, HasSubstr("; lorry at 14: (bring_both "));
  const Finished run = run_border_delivery("cart");
  EXPECT_EQ(run.code, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("; lorry at 14: (bring_both tea silk border depot)\n"));
  EXPECT_THAT(run.out, HasSubstr("; cart at 10: (bring tea depot customs) (bring tea customs depot)\n"));
}

TEST(TeamCommand, NamesThatMeanNothingAreRefused) {
  expect_failure(run_border_delivery("bicycle"), 2, "'bicycle', which is not one of lorry, cart");
  expect_failure(run_border_delivery("Lorry"), 2, "--private names 'Lorry' twice");
  expect_failure(run_on_cell("team", {"--agents", "drone"}), 2, "the domain has no type 'drone'");
  expect_failure(run_on_cell("team"), 2, "--agents is required");
}

}  // namespace
}  // namespace weft::test
