#include <thread>

#include <weft/core/error.hpp>
#include <weft/wire/wire.hpp>

#include "acting/workshop.hpp"
#include "broker.hpp"

namespace weft::test {
namespace {

using ActorsOnABroker = Workshop;

TEST_F(ActorsOnABroker, AskDelegateAndReplaceOneThatLeaves) {
  const auto stack = domain.task<std::string, double, std::vector<int>>("stack");
  domain.method(stack, "and_tell",
                [this](Worker& /*worker*/, const std::string& name, double cost,
                       const std::vector<int>& rows) -> Steps {
                  co_await work(name, cost * rows.at(1));
                  co_await word(name);
                });
  const TestBroker broker;
  std::array<std::atomic<bool>, 2> leaves{};
  std::vector<std::jthread> robots;
  const std::vector<std::string> names{"slow", "quick"};
  for (std::size_t index = 0; index < names.size(); ++index) {
    robots.emplace_back([&, index,
                         link = mqtt::connect(broker.for_a_link(), names[index],
                                              {.stop = {.interrupt = &leaves.at(index)}})] {
      acting::Actor actor(*link, domain, Worker{index == 0 ? 3.0 : 1.0}, {.simulate = messaging::Millis{1}});
      messaging::attend(*link, actor);
    });
  }
  const auto link = mqtt::connect(broker.for_a_link(), "foreman");
  acting::Actor foreman(*link, domain, Worker{});
  EXPECT_EQ(foreman.perform(stack("crates", 2.5, {1, 2}).by(names)).cost, 5);
  leaves[1] = true;
  robots[1].join();
  EXPECT_EQ(foreman.perform(stack("kegs", 2, {1, 2}).by(names)).cost, 12);
  EXPECT_THAT(foreman.state().heard, ElementsAre("quick: crates", "slow: kegs"));
  leaves[0] = true;
}

TEST(Wire, RefusesAnActorsMessageThatMakesNoSense) {
  const std::string head = R"({"version": 1, "from": "a", "session": "s", "id": 1, )";
  for (
      const char* const rest :
      {R"("type": "account", "body": {"ticket": 1, "chance": 2}})",
       R"("type": "account", "body": {"ticket": 1, "chance": 1, "cost": null}})",
       R"("type": "request", "body": {"ticket": 1, "purpose": "plan", "task": {"name": "t", "args": [{}]}}})"}) {
    EXPECT_THROW(wire::decode(head + rest), InputError) << rest;
  }
}

}  // namespace
}  // namespace weft::test
