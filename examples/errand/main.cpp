// A robot fetches a mug. The shelf is near but slippery, and the kitchen far but sure.

#include <iostream>

#include <weft/acting/actor.hpp>
#include <weft/messaging/local_network.hpp>

using weft::Random;
using weft::acting::Outcome;
using weft::acting::Steps;

struct Robot {
  int room = 0;
  bool has_mug = false;
};

int main() {
  weft::acting::Domain<Robot> domain;

  // A command has a model: what it does, what it costs, and how often it fails.
  const auto step = domain.command<int>("step", [](Robot& robot, Random& /*luck*/, int by) {
    robot.room += by;
    return Outcome{.cost = 2};
  });
  const auto grasp = domain.command("grasp", [](Robot& robot, Random& luck) {
    robot.has_mug = luck.fraction() < (robot.room == 1 ? 0.4 : 0.95);
    return Outcome{.succeeded = robot.has_mug};
  });

  // A task has methods, which await commands and other tasks.
  const auto go = domain.task<int>("go");
  domain.method(go, "walk", [=](Robot& robot, int room) -> Steps {
    while (robot.room != room) {
      co_await step(room > robot.room ? 1 : -1);
    }
  });
  const auto fetch = domain.task("fetch");
  domain.method(fetch, "from_kitchen", [=](Robot& /*robot*/) -> Steps {
    co_await go(6);
    co_await grasp();
    co_await go(0);
  });
  domain.method(fetch, "from_shelf", [=](Robot& /*robot*/) -> Steps {
    co_await go(1);
    co_await grasp().tries(2);
    co_await go(0);
  });

  weft::messaging::LocalNetwork network;
  weft::acting::Actor robot(
      network.join("rosie"), domain, Robot{},
      {.simulate = std::chrono::seconds{1}, .log = [](std::string_view line) { std::cout << line << '\n'; }});
  const weft::acting::Result result = robot.perform(fetch());
  std::cout << (result.succeeded ? "done" : "failed") << " at a cost of " << result.cost << '\n';
  return result.succeeded ? 0 : 1;
}
