#include "walker.hpp"

namespace weft::test {
namespace {

using messaging::LocalNetwork;
using messaging::Millis;

class Listener final : public messaging::Peer {
 public:
  void hear(const messaging::Letter& letter) override {
    const int* number = std::any_cast<int>(&letter.body);
    heard.push_back(number != nullptr ? *number : -1);
  }

  std::vector<int> heard;
};

std::vector<int> heard_of_1000(const messaging::Faults& faults) {
  LocalNetwork network(faults);
  Listener listener;
  network.seat(network.join("listener"), listener);
  messaging::Link& speaker = network.join("speaker");
  for (int number = 0; number < 1000; ++number) {
    speaker.send("listener", number);
  }
  network.run_for(Millis{1000});
  return listener.heard;
}

TEST(LocalNetwork, DeliversInOrderUnlessItHasFaults) {
  EXPECT_EQ(heard_of_1000({}).size(), 1000);
  EXPECT_TRUE(std::ranges::is_sorted(heard_of_1000({})));
  EXPECT_NEAR(static_cast<double>(heard_of_1000({.loss = 0.2}).size()), 800, 40);
  EXPECT_NEAR(static_cast<double>(heard_of_1000({.repeat = 0.2}).size()), 1200, 40);
  EXPECT_FALSE(std::ranges::is_sorted(heard_of_1000({.delay = Millis{50}})));
  EXPECT_EQ(heard_of_1000({.loss = 0.2, .delay = Millis{50}}),
            heard_of_1000({.loss = 0.2, .delay = Millis{50}}));
}

TEST(LocalNetwork, ADeathIsAnnouncedAndClosesTheLink) {
  LocalNetwork network;
  Listener listener;
  network.seat(network.join("listener"), listener);
  messaging::Link& speaker = network.join("speaker");
  network.kill("speaker", LocalNetwork::Death::announced, 1);
  speaker.send(messaging::Link::everyone, 7);
  EXPECT_THROW(speaker.send("listener", 8), messaging::Closed);
  network.run_for(Millis{1});
  EXPECT_THAT(listener.heard, testing::ElementsAre(7, -1));
}

TEST(LocalNetwork, AnAuctionEndsTheSameOverAPoorOne) {
  for (const auto protocol : {auction::Protocol::ssi, auction::Protocol::task_tree, auction::Protocol::htn}) {
    const auto share = [&](const messaging::Faults& faults) {
      auction::Team team(faults);
      add_walkers(team, {0, 40, 100});
      return team.share({spots({5, 30, 45, 70, 95, 20})}, {.protocol = protocol}).board.agendas;
    };
    EXPECT_EQ(share({.loss = 0.3, .repeat = 0.2, .delay = Millis{500}}), share({}));
  }
}

}  // namespace
}  // namespace weft::test
