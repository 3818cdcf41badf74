// Real robots on a real broker.

#include <nlohmann/json.hpp>

#include "broker.hpp"
#include "cli/program.hpp"

namespace weft::test {
namespace {

using nlohmann::json;

class Fleet : public testing::TestWithParam<const char*> {
 protected:
  static constexpr std::size_t goals = 9;

  Fleet()
      : map(files.write("map.json", run_weft({"generate", "map", "--goals", std::to_string(goals)}).out)) {}

  void start_robot(const std::string& name, std::vector<std::string> command) {
    command.insert(command.begin(), {WEFT_PROGRAM, "robot", "--name", name, "--broker", broker.address()});
    robots.erase(name);
    ASSERT_TRUE(robots.try_emplace(name, command).first->second.comes_to_say("is on the broker"))
        << robots.at(name).err();
  }

  /// The roll call lasts until the others have answered, so r3 is frozen in time to hold up the first round.
  void start_auction_with_r3_frozen(std::vector<std::string> flags = {}) {
    const Background watcher({"mosquitto_sub", "-h", "127.0.0.1", "-p", broker.port(), "-t", "weft/#"});
    start_robot("r3", {map});
    flags.insert(flags.begin(), {WEFT_PROGRAM, "explore", map, "--broker", broker.address(), "--protocol",
                                 GetParam(), "--format", "json", "--wait", "60"});
    auctioneer.emplace(flags);
    ASSERT_TRUE(watcher.comes_to_say(R"("type":"hello")"));
    robots.at("r3").send(SIGSTOP);
    start_robot("r1", {map});
    start_robot("r2", {map});
    ASSERT_TRUE(watcher.comes_to_say(R"("type":"call")"));
  }

  /// By the last line that each robot has printed.
  bool has_each_goal_one_owner() const {
    std::multiset<json> owned;
    for (const auto& [name, robot] : robots) {
      const std::string out = "\n" + robot.out();
      if (out.size() > 1 && out.back() == '\n') {
        const json last = json::parse(out.substr(out.rfind('\n', out.size() - 2)));
        owned.insert(last["tasks"].begin(), last["tasks"].end());
      }
    }
    return owned.size() == goals && std::ranges::adjacent_find(owned) == owned.end();
  }

  void expect_one_owner_each() const {
    EXPECT_TRUE(comes_true([this] { return has_each_goal_one_owner(); }));
  }

  std::size_t robots_in_the_result() {
    const Finished run = auctioneer->wait();
    EXPECT_EQ(run.code, 0) << run.err;
    return run.code == 0 ? json::parse(run.out)["phases"][0]["robots"].size() : 0;
  }

  TestBroker broker;
  Scratch files;
  std::string map;
  std::map<std::string, Background> robots;
  std::optional<Background> auctioneer;
};

using Mishap = Fleet;
INSTANTIATE_TEST_SUITE_P(OnABroker, Mishap, testing::Values("ssac", "d-ssac"));

TEST_P(Mishap, ARobotIsKilledInMidAuction) {
  start_auction_with_r3_frozen({"--silence", "1000"});
  robots.erase("r3");
  EXPECT_EQ(robots_in_the_result(), 2);
  expect_one_owner_each();
}

TEST_P(Mishap, ARobotIsKilledAfterTheClose) {
  start_auction_with_r3_frozen();
  robots.at("r3").send(SIGCONT);
  EXPECT_EQ(robots_in_the_result(), 3);
  robots.erase("r1");
  expect_one_owner_each();
}

TEST_P(Mishap, TheAuctioneerIsKilled) {
  start_auction_with_r3_frozen();
  auctioneer.reset();
  robots.at("r3").send(SIGCONT);
  expect_one_owner_each();
}

TEST_P(Mishap, TheBrokerIsRestarted) {
  start_auction_with_r3_frozen();
  for (const int signal : {SIGKILL, SIGTERM}) {
    broker.stop(signal);
    ASSERT_TRUE(robots.at("r1").comes_to_say("the broker is out of reach"));
    broker.start();
    ASSERT_TRUE(robots.at("r1").comes_to_say("the broker is back"));
  }
  robots.at("r3").send(SIGCONT);
  EXPECT_GE(robots_in_the_result(), 2);
  expect_one_owner_each();
}

TEST_P(Mishap, ARobotStartsAfreshAndJoinsLate) {
  start_auction_with_r3_frozen();
  start_robot("r2", {map});
  robots.at("r3").send(SIGCONT);
  EXPECT_EQ(robots_in_the_result(), 3);
  expect_one_owner_each();
}

using AnyProtocol = Fleet;
INSTANTIATE_TEST_SUITE_P(OnABroker, AnyProtocol,
                         testing::Values("ssi", "task-tree", "htn", "ssac", "d-ssac"));

TEST_P(AnyProtocol, GivesAValidPlanTwiceInARow) {
  const std::string domain = example("object_pushing/domain.hddl");
  const std::string problem = example("object_pushing/problem.hddl");
  for (const char* name : {"ant", "bee", "cat"}) {
    start_robot(name, {domain, problem});
  }
  for (int mission = 0; mission < 2; ++mission) {
    const Finished run = run_weft({"team", domain, problem, "--agents", "robot", "--protocol", GetParam(),
                                   "--broker", broker.address(), "--wait", "60"});
    EXPECT_THAT(run.out, HasSubstr("push_left")) << run.err;
    EXPECT_EQ(run_weft({"validate", domain, problem, "-"}, run.out).code, 0);
  }
  robots.at("ant").send(SIGTERM);
  EXPECT_EQ(robots.at("ant").wait().code, 0);
}

TEST(OnABroker, NoRobotOrNoBrokerIsAClearError) {
  TestBroker broker;
  const std::vector<std::string> flags{"--agents", "arm", "--broker", broker.address(), "--wait", "0.1"};
  expect_failure(run_on_cell("team", flags), 4, "start them with 'weft robot'");
  broker.stop(SIGKILL);
  expect_failure(run_on_cell("team", flags), 2, "cannot connect to the broker");
}

}  // namespace
}  // namespace weft::test
