#pragma once

#include <map>
#include <set>

#include <weft/messaging/link.hpp>
#include <weft/wire/wire.hpp>

namespace weft::mqtt {

/// Lets each letter through once, and holds back news of a death until it is sure.
///
/// A broker also sends the will of one whose connection merely broke, of an earlier process of the same name,
/// and of everyone when it shuts down.
class Sieve {
 public:
  static constexpr messaging::Millis grace{1000};

  std::optional<messaging::Letter> pass(wire::Envelope envelope, messaging::Millis now);
  /// For one who has not spoken again within the grace.
  std::optional<messaging::Letter> death_by(messaging::Millis now);
  /// Those who live may need a while to come back after an outage.
  void postpone_deaths(messaging::Millis until);

 private:
  struct Sender {
    std::string session;
    std::set<std::uint64_t> recent;
  };

  std::map<std::string, Sender> senders_;
  std::map<std::string, messaging::Millis> deaths_;
};

}  // namespace weft::mqtt
