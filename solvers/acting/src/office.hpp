#pragma once

// The requests that an actor has made of others. Each ends in an account, which is made up here if the other
// dies, falls silent, or waits in turn for this one.

#include <map>
#include <memory>
#include <set>

#include <weft/acting/messages.hpp>
#include <weft/messaging/link.hpp>

namespace weft::acting {

/// The request is withdrawn when the last of these goes without an answer.
using Awaited = std::shared_ptr<const std::optional<Account>>;

class Office {
 public:
  Office(messaging::Link& link, const messaging::Patience& patience);

  Serial next_serial() { return ++serial_; }
  Awaited ask(const std::string& robot, Request request);

  /// Any letter shows that its sender lives, unless it says otherwise.
  void take_note(const messaging::Letter& letter);
  void hear(const std::string& from, const Pending& pending);
  void hear(const std::string& from, const Account& account);
  void tick();

  /// The robots that this one waits for, directly or not.
  std::vector<std::string> awaits() const;

 private:
  struct Errand {
    std::string robot;
    Request request;
    std::weak_ptr<std::optional<Account>> answer;
    messaging::Millis last_heard;
    messaging::Millis last_sent;
    std::vector<std::string> awaits;
  };

  /// Returns whether it is over.
  bool attend_to(Errand& errand);
  void abandon(const Errand& errand, const std::string& cause);

  messaging::Link& link_;
  messaging::Patience patience_;
  Serial serial_;
  std::map<Serial, Errand> errands_;
  std::set<std::string> dead_;
  /// Until when a robot that fell silent is not asked for estimates, since each would hold up a decision.
  std::map<std::string, messaging::Millis> shunned_until_;
};

}  // namespace weft::acting
