#include <gmock/gmock.h>

#include <weft/auction/messages.hpp>
#include <weft/core/error.hpp>

#include "broker.hpp"

namespace weft::test {
namespace {

using messaging::Millis;
using testing::HasSubstr;

/// The next letter but for news of arrivals, as "sender:mission" or "sender:gone".
std::string next_of(messaging::Link& link) {
  while (const std::optional<messaging::Letter> letter = link.receive(Millis{20'000})) {
    if (const auto* message = std::any_cast<auction::Message>(&letter->body)) {
      return letter->from + ":" + std::to_string(std::get<auction::Hello>(*message).mission);
    }
    if (std::any_cast<messaging::Gone>(&letter->body) != nullptr) {
      return letter->from + ":gone";
    }
  }
  return "nothing";
}

auction::Message hello(std::uint64_t mission) {
  return auction::Hello{mission};
}

std::string refusal_of(const mqtt::Broker& broker) {
  try {
    mqtt::connect(broker, "a");
    return "none";
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(BrokerLink, ANameIsOnlyANameAndTeamsAreApart) {
  const TestBroker broker;
  mqtt::Broker elsewhere = broker.for_a_link();
  elsewhere.team = "#";
  const auto wild = mqtt::connect(broker.for_a_link(), "+/#");
  const auto plain = mqtt::connect(broker.for_a_link(), "plain");
  auto sender = mqtt::connect(broker.for_a_link(), "sender");
  mqtt::connect(elsewhere, "plain")->send("", hello(9));
  sender->send("plain", hello(1));
  sender->send("+/#", hello(2));
  sender.reset();
  EXPECT_EQ(next_of(*plain), "sender:1");
  EXPECT_EQ(next_of(*wild), "sender:2");
  EXPECT_EQ(next_of(*wild), "sender:gone");
}

TEST(BrokerLink, DropsRepeatsAndLogsWhatIsMalformed) {
  const TestBroker broker;
  std::string log;
  const auto link =
      mqtt::connect(broker.for_a_link(), "a", {.log = [&](std::string_view line) { log += line; }});
  const auto greeting = [](const std::string& id) {
    return R"({"version": 1, "from": "foreign", "session": "s", "type": "hello", "id": )" + id +
           R"(, "body": {"mission": )" + id + "}}";
  };
  for (const std::string& text :
       {greeting("1"), greeting("1"), std::string{R"({"\u001b[2J": })"}, std::string{}, greeting("2")}) {
    run_program({"mosquitto_pub", "-h", "127.0.0.1", "-p", broker.port(), "-q", "1", "-t",
                 "weft/v1/default/to/a", "-m", text});
  }
  EXPECT_EQ(next_of(*link), "foreign:1");
  EXPECT_EQ(next_of(*link), "foreign:2");
  EXPECT_THAT(log, HasSubstr("dropped a message: \\x1b[2J: not JSON"));
}

TEST(BrokerLink, ANameThatIsTakenIsRefusedToTheNewcomer) {
  const TestBroker broker;
  const auto first = mqtt::connect(broker.for_a_link(), "a");
  const auto second = mqtt::connect(broker.for_a_link(), "a");
  std::string refusal;
  comes_true([&] {
    first->receive(Millis{10});
    try {
      second->receive(Millis{10});
    } catch (const InputError& error) {
      refusal = error.what();
    }
    return !refusal.empty();
  });
  EXPECT_THAT(refusal, HasSubstr("already has a member named 'a'"));
}

TEST(BrokerLink, ClosesOnceAnOutageIsTooLongAndCountsNoneOfItsTime) {
  TestBroker broker;
  const auto link = mqtt::connect(broker.for_a_link(), "a", {.longest_outage = Millis{200}});
  broker.stop(SIGKILL);
  EXPECT_THROW(link->receive(Millis{20'000}), messaging::Closed);
  const Millis stopped = link->now();
  EXPECT_THAT(refusal_of(broker.for_a_link()),
              HasSubstr("cannot connect to the broker at " + broker.address()));
  EXPECT_EQ(link->now(), stopped);
}

TEST(BrokerLink, NeedsTheRightPasswordAndCertificate) {
  const Scratch files;
  for (const std::string name : {"broker", "other"}) {
    ASSERT_EQ(run_program({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
                           "-nodes", "-subj", "/CN=" + name, "-addext", "subjectAltName=IP:127.0.0.1",
                           "-keyout", files.path(name + ".key"), "-out", files.path(name + ".pem")})
                  .code,
              0);
  }
  ASSERT_EQ(run_program({"mosquitto_passwd", "-c", "-b", files.path("users"), "crane", "s3cret"}).code, 0);
  TestBroker broker("password_file " + files.path("users") + "\ncertfile " + files.path("broker.pem") +
                    "\nkeyfile " + files.path("broker.key") + "\ncafile " + files.path("other.pem") +
                    "\nrequire_certificate true");
  const auto refusal_with = [&](const std::function<void(mqtt::Broker&)>& change) {
    mqtt::Broker settings = broker.for_a_link();
    settings.user = "crane";
    settings.password = "s3cret";
    settings.ca_file = files.path("broker.pem");
    settings.cert_file = files.path("other.pem");
    settings.key_file = files.path("other.key");
    change(settings);
    return refusal_of(settings);
  };
  EXPECT_EQ(refusal_with([](mqtt::Broker& /*settings*/) {}), "none");
  EXPECT_THAT(refusal_with([](mqtt::Broker& settings) { settings.password = "guess"; }),
              HasSubstr("not authorised"));
  EXPECT_THAT(refusal_with([&](mqtt::Broker& settings) { settings.ca_file = files.path("other.pem"); }),
              HasSubstr("certificate verify failed"));
  EXPECT_THAT(refusal_with([](mqtt::Broker& settings) { settings.ca_file.clear(); }),
              HasSubstr("certificate verify failed"));
  EXPECT_THAT(refusal_with([](mqtt::Broker& settings) { settings.cert_file = settings.key_file = ""; }),
              HasSubstr("cannot connect"));
  broker.stop(SIGKILL);
  EXPECT_THAT(refusal_with([](mqtt::Broker& /*settings*/) {}), HasSubstr("refused"));
}

TEST(BrokerAddress, IsAHostWithOrWithoutAPort) {
  const auto parts_of = [](const char* address) {
    mqtt::Broker broker;
    broker.set_address(address);
    return broker.host + " " + std::to_string(broker.port);
  };
  EXPECT_EQ(parts_of("cell"), "cell 1883");
  EXPECT_EQ(parts_of("[::1]:8883"), "::1 8883");
  for (const char* bad : {"", ":1", "cell:", "cell:0", "cell:70000", "mqtt://cell:1883", "::1"}) {
    EXPECT_THROW(parts_of(bad), InputError) << bad;
  }
}

}  // namespace
}  // namespace weft::test
