#include <nlohmann/json.hpp>

#include <weft/core/error.hpp>
#include <weft/core/random.hpp>
#include <weft/wire/wire.hpp>

#include "auction/walker.hpp"

namespace weft::test {
namespace {

using nlohmann::json;

/// Passes each letter through its text.
class Transcriber final : public messaging::Link {
 public:
  Transcriber(messaging::Link& link, std::vector<std::string>& texts) : link_(link), texts_(texts) {}

  const std::string& name() const override { return link_.name(); }
  void send(const std::string& to, std::any body) override {
    link_.send(to,
               wire::decode(texts_.emplace_back(wire::encode({name(), "session", 1, std::move(body)}))).body);
  }
  std::optional<messaging::Letter> receive(messaging::Millis patience) override {
    return link_.receive(patience);
  }
  messaging::Millis now() const override { return link_.now(); }

 private:
  messaging::Link& link_;
  std::vector<std::string>& texts_;
};

auction::Mission varied_mission() {
  Node pair = spots({30, 70});
  pair.apart = true;
  pair.order = {{1, 0}};
  Node late = spot(5);
  late.task.release = Time::ticks(1500);
  late.task.due = Time::units(90);
  late.task.priority = -2;
  return {Node::all(
      {pair, late, Node::any({spot(98), spot(50)}), Node::all({spot(10)}, {"either", {"10", "99"}})})};
}

auction::Board share_by_text(auction::Protocol protocol, std::vector<std::string>& texts) {
  messaging::LocalNetwork network;
  std::deque<Transcriber> links;
  std::deque<Walker> walkers;
  std::deque<auction::Trader> traders;
  for (const auto& [name, start] : {std::pair{"a", 0}, std::pair{"b", 100}}) {
    messaging::Link& link = links.emplace_back(network.join(name), texts);
    network.seat(link, traders.emplace_back(link, walkers.emplace_back(start)));
  }
  auction::Auctioneer auctioneer(links.emplace_back(network.join(auction::Team::chair), texts));
  const std::vector<std::string> team = auctioneer.call_the_roll(messaging::Millis{100});
  auction::Board board = auctioneer.share(varied_mission(), {.protocol = protocol, .range = 2}, team).board;
  EXPECT_EQ(*traders.front().board(), board);
  return board;
}

constexpr std::array all_protocols{auction::Protocol::ssi, auction::Protocol::task_tree,
                                   auction::Protocol::htn, auction::Protocol::ssac,
                                   auction::Protocol::d_ssac};

TEST(Wire, EachProtocolEndsTheSameThroughJson) {
  for (const auction::Protocol protocol : all_protocols) {
    auction::Team team;
    add_walkers(team, {0, 100});
    std::vector<std::string> texts;
    EXPECT_EQ(share_by_text(protocol, texts),
              team.share(varied_mission(), {.protocol = protocol, .range = 2}).board);
  }
}

TEST(Wire, SaysWhatIsWrongWithAMessage) {
  const auto letter = [](const std::string& rest) {
    return R"({"version": 1, "from": "a", "session": "s", "id": 1, )" + rest + "}";
  };
  const std::string board = R"("board": {"edition": {"mission": 1, "term": 0, "chair": "c", "version": 1},
      "rules": {"protocol": "ssi"}, "labels": 1, "mission": {"root": {"label": 0}}, )";
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"hello", "not JSON"},
           {R"({"version": 2})", "only version 1"},
           {std::string(300, '['), "nesting"},
           {letter(R"("type": "gossip")"), "type: 'gossip' is unknown"},
           {letter(R"("type": "hello", "body": {"mission": -1})"), "body.mission: expected a whole number"},
           {letter(R"("type": "call", "body": {"purpose": "bids"})"), "body.board: this key is required"},
           {letter(R"("type": "call", "body": {"purpose": "bids", )" + board + R"("agendas": {"a": [7]}}})"),
            "do not fit"}}) {
    EXPECT_THAT([&text = text] { wire::decode(text); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  }
  EXPECT_EQ(wire::decode(letter(R"("type": "hello", "body": {"news": 1}, "more": 2)")).from, "a");
}

TEST(Wire, ARobotStillTradesAfterMessagesWithOneValueChanged) {
  std::vector<std::string> texts;
  for (const auction::Protocol protocol : all_protocols) {
    share_by_text(protocol, texts);
  }
  const std::vector<json> values{0, 1, 3, 999, nullptr, "", "a", "any", "done", true};
  Random random(0);
  std::size_t accepted = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    json message = json::parse(texts[random.below(texts.size())]);
    const json leaves = message.flatten();
    const std::string place =
        std::next(leaves.begin(), static_cast<std::ptrdiff_t>(random.below(leaves.size()))).key();
    message[json::json_pointer(place)] = values[random.below(values.size())];
    wire::Envelope envelope;
    try {
      envelope = wire::decode(message.dump());
    } catch (const InputError&) {
      continue;
    }
    struct Free final : auction::Pricer {
      double cost(auction::Tasks tasks, Order /*order*/) override {
        return static_cast<double>(tasks.size());
      }
    } pricer;
    messaging::LocalNetwork network;
    messaging::Link& link = network.join("a");
    auction::Trader trader(link, pricer, {.silence = messaging::Millis{300}});
    network.seat(link, trader);
    trader.hear({envelope.from, envelope.body});
    network.run_for(messaging::Millis{2000});
    auction::Auctioneer auctioneer(network.join("next"));
    const std::vector<std::string> team = auctioneer.call_the_roll(messaging::Millis{100});
    EXPECT_THAT(work_of(auctioneer.share({spots({4})}, {}, team), "a"), testing::ElementsAre("4")) << message;
    ++accepted;
  }
  EXPECT_GT(accepted, 200);
}

}  // namespace
}  // namespace weft::test
