#include <weft/acting/actor.hpp>
#include <weft/auction/trader.hpp>
#include <weft/messaging/local_network.hpp>
#include <weft/wire/wire.hpp>

#include "target.hpp"

namespace {

struct ByCount final : weft::auction::Pricer {
  double cost(weft::auction::Tasks tasks, Order /*order*/) override {
    return static_cast<double>(tasks.size());
  }
};

}  // namespace

void weft::fuzz::use(std::string_view input) {
  messaging::LocalNetwork network;
  ByCount pricer;
  messaging::Link& market = network.join("ant");
  auction::Trader trader(market, pricer, {.silence = messaging::Millis{300}});
  network.seat(market, trader);

  acting::Domain<int> domain;
  const auto told =
      domain.news<int>("told", [](int& last, const std::string& /*from*/, int news) { last = news; });
  domain.method(domain.task<int>("tell"), "at_once",
                [=](int& /*last*/, int news) -> acting::Steps { co_await told(news); });
  messaging::Link& floor = network.join("actor");
  acting::Actor actor(floor, domain, 0, {.rollouts = 1});
  network.seat(floor, actor);

  for (std::string_view rest = input; !rest.empty(); rest = split(rest).second) {
    const wire::Envelope envelope = wire::decode(split(rest).first);
    trader.hear({envelope.from, envelope.body});
    actor.hear({envelope.from, envelope.body});
  }
  network.run_for(std::chrono::seconds{1});
}
