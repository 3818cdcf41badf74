#include <random>
#include <utility>

#include <fmt/core.h>

#include <weft/core/error.hpp>
#include <weft/core/words.hpp>
#include <weft/io/log.hpp>
#include <weft/wire/name_taken.hpp>

#include "client.hpp"
#include "sieve.hpp"

namespace weft::mqtt {
namespace {

using messaging::Letter;
using messaging::Millis;
using Clock = std::chrono::steady_clock;

constexpr Millis longest_handshake{10'000};
constexpr Millis longest_sleep{50};

/// As one level of a topic, whatever the name holds.
std::string as_level(std::string_view name) {
  std::string level;
  for (const char letter : name) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool is_plain = byte < 0x80U && (std::isalnum(byte) != 0 || letter == '-' || letter == '_');
    level += is_plain ? std::string{letter} : fmt::format("%{:02X}", byte);
  }
  return level;
}

std::string new_session() {
  std::random_device source;
  return fmt::format("{:08x}{:08x}", source(), source());
}

Millis since(Clock::time_point moment) {
  return std::chrono::duration_cast<Millis>(Clock::now() - moment);
}

class BrokerLink final : public messaging::Link {
 public:
  BrokerLink(const Broker& broker, std::string name, const Options& options)
      : name_(std::move(name)),
        prefix_(fmt::format("weft/v{}/{}/", wire::version, as_level(broker.team))),
        options_(options),
        log_(options.log),
        client_(broker, "weft" + session_, {topic_for(everyone), topic_for(name_)},
                {topic_for(everyone), wire::encode({name_, session_, 0, messaging::Gone{}})}) {
    std::optional<Client::Event> first;
    while (!first && since(epoch_) < longest_handshake && !options_.stop.reached()) {
      first = client_.next(longest_sleep);
    }
    if (!first && options_.stop.reached()) {
      throw messaging::Closed();
    }
    if (!first || first->kind != Client::Event::Kind::online) {
      throw InputError(fmt::format("cannot connect to the broker at {}:{}: {}", broker.host, broker.port,
                                   first ? first->text : "it does not answer"));
    }
    send(everyone, messaging::Here{});
  }

  const std::string& name() const override { return name_; }

  void send(const std::string& to, std::any body) override {
    const std::string payload = wire::encode({name_, session_, ++letters_, std::move(body)});
    if (payload.size() > wire::most_bytes) {
      throw InputError(fmt::format("a message is over the limit of {} MiB", wire::most_bytes >> 20U));
    }
    client_.publish(topic_for(to), payload);
  }

  std::optional<Letter> receive(Millis patience) override {
    for (const Millis until = now() + patience;;) {
      if (options_.stop.reached() || (down_since_ && since(*down_since_) > options_.longest_outage)) {
        throw messaging::Closed();
      }
      const Millis wait = down_since_ ? longest_sleep : std::clamp(until - now(), Millis{}, longest_sleep);
      if (std::optional<Client::Event> event = client_.next(wait)) {
        if (std::optional<Letter> letter = handle(*event)) {
          return letter;
        }
      } else if (std::optional<Letter> death = down_since_ ? std::nullopt : sieve_.death_by(now())) {
        return death;
      } else if (!down_since_ && now() >= until) {
        return std::nullopt;
      }
    }
  }

  Millis now() const override {
    return std::chrono::duration_cast<Millis>(down_since_.value_or(Clock::now()) - epoch_);
  }

 private:
  std::string topic_for(const std::string& to) const {
    return prefix_ + (to.empty() ? "all" : "to/" + as_level(to));
  }

  std::optional<Letter> handle(const Client::Event& event) {
    if (event.kind == Client::Event::Kind::message) {
      return open(event.text);
    }
    if (event.kind == Client::Event::Kind::offline && !down_since_) {
      down_since_ = Clock::now();
      log_.write("the broker is out of reach: " + event.text);
    } else if (event.kind == Client::Event::Kind::online && down_since_) {
      epoch_ += Clock::now() - *std::exchange(down_since_, std::nullopt);
      log_.write("the broker is back");
      sieve_.postpone_deaths(now() + 2 * Sieve::grace);
      send(everyone, messaging::Here{});
    }
    return std::nullopt;
  }

  std::optional<Letter> open(const std::string& payload) {
    wire::Envelope envelope;
    try {
      envelope = wire::decode(payload);
    } catch (const InputError& error) {
      log_.write("dropped a message: " + error.diagnostic().message);
      return std::nullopt;
    }
    if (envelope.from != name_) {
      return sieve_.pass(std::move(envelope), now());
    }
    if (const auto* taken = std::any_cast<wire::NameTaken>(&envelope.body);
        taken != nullptr && taken->session == session_) {
      throw InputError(fmt::format("the team already has a member named '{}'", name_));
    }
    if (envelope.session != session_ && std::any_cast<messaging::Here>(&envelope.body) != nullptr) {
      send(name_, wire::NameTaken{envelope.session});
      // The others have taken the newcomer for this one, and would believe its will.
      send(everyone, messaging::Here{});
    }
    return std::nullopt;
  }

  std::string name_;
  std::string prefix_;
  std::string session_ = new_session();
  Options options_;
  io::Log log_;
  Sieve sieve_;
  std::uint64_t letters_ = 0;
  Clock::time_point epoch_ = Clock::now();  ///< Moves on by the length of each outage.
  std::optional<Clock::time_point> down_since_;
  Client client_;
};

}  // namespace

void Broker::set_address(std::string_view address) {
  const std::size_t colon = address.rfind(':');
  std::string_view name = address;
  bool fits = true;
  if (colon != std::string_view::npos && !address.ends_with(']')) {
    name = address.substr(0, colon);
    port = parse_number<std::uint16_t>(address.substr(colon + 1)).value_or(0);
    fits = port != 0;
  }
  const bool has_brackets = name.starts_with('[') && name.ends_with(']');
  host = has_brackets ? name.substr(1, name.size() - 2) : name;
  if (!fits || host.empty() || host.find_first_of(has_brackets ? "/ " : "/ :") != std::string::npos) {
    throw InputError(fmt::format("'{}' is not the address of a broker, such as 127.0.0.1:1883", address));
  }
}

std::unique_ptr<messaging::Link> connect(const Broker& broker, const std::string& name,
                                         const Options& options) {
  return std::make_unique<BrokerLink>(broker, name, options);
}

}  // namespace weft::mqtt
