#pragma once

// The requests that an actor has made of others. Each ends in an account, which is made up here if the other
// dies or falls silent.

#include <map>
#include <memory>
#include <set>

#include <weft/acting/actor.hpp>
#include <weft/acting/messages.hpp>

namespace weft::acting {

struct Prospect {
  std::optional<Account> account;
  /// The robots in whose queues the request is held up, one behind the other.
  std::vector<std::string> awaits;
};

/// The request is withdrawn when the last of these goes without an account.
using Awaited = std::shared_ptr<const Prospect>;

class Office {
 public:
  Office(messaging::Link& link, const Options& options);

  Serial next_serial() { return ++serial_; }
  /// The clock for silences. It leaves out the times when the actor itself was not listening.
  messaging::Millis now() const { return listened_; }
  void wind_the_clock();

  Awaited ask(const std::string& robot, Request request);

  /// Any letter shows that its sender lives, unless it says otherwise.
  void take_note(const messaging::Letter& letter);
  void hear(const std::string& from, const Pending& pending);
  void hear(const std::string& from, const Account& account);
  void tick();

 private:
  struct Errand {
    std::string robot;
    Request request;
    std::weak_ptr<Prospect> prospect;
    messaging::Millis began;
    messaging::Millis last_heard = began;
    messaging::Millis last_sent = began;
    /// Once it is being taken back. It still waits for the account, lest the task be done twice.
    std::string why_withdrawn;
  };

  /// Returns whether it is over.
  bool attend_to(Errand& errand);
  void abandon(const Errand& errand, const std::string& cause);
  bool must_give_way(const std::vector<std::string>& awaits) const;

  messaging::Link& link_;
  const Options& options_;
  Serial serial_;
  messaging::Millis last_wound_;
  messaging::Millis listened_{};
  std::map<Serial, Errand> errands_;
  std::set<std::string> dead_;
  /// Until when a robot that fell silent is not asked for estimates, since each would hold up a decision.
  std::map<std::string, messaging::Millis> shunned_until_;
};

}  // namespace weft::acting
