#pragma once

#include <functional>
#include <set>

#include <weft/auction/messages.hpp>
#include <weft/auction/trader.hpp>
#include <weft/core/stop.hpp>

#include "lots.hpp"

namespace weft::auction {

/// Thrown where a later board turns up than the one that is being worked on.
struct Overtaken : std::runtime_error {
  explicit Overtaken(Call later)
      : std::runtime_error("another auctioneer has taken over"), call(std::move(later)) {}

  Call call;
};

/// Null for a letter of another kind.
template <class Kind>
const Kind* open(const messaging::Letter& letter) {
  const auto* message = std::any_cast<Message>(&letter.body);
  return message != nullptr ? std::get_if<Kind>(message) : nullptr;
}

/// Makes calls over a link that may lose, repeat and reorder letters, and keeps track of who is there.
class Caller {
 public:
  Caller(messaging::Link& link, const Patience& patience) : link_(link), patience_(patience) {}

  /// Waits until each who is asked has answered, has gone, or has been silent for too long. Throws Overtaken.
  Replies ask(Call call, const Stop& stop = {});
  /// For letters that come between calls too.
  void take_note(const messaging::Letter& letter);

  /// Whether it has gone, or has been silent for too long since that time.
  bool is_lost(const std::string& robot, messaging::Millis since) const;

  messaging::Link& link() const { return link_; }
  const Patience& patience() const { return patience_; }

  /// Answers the calls that a trader in the chair makes to itself. It is asked again until it has an answer.
  std::function<std::optional<Reply>(const Call&)> answer_own;
  /// Hears all letters but replies while a call is under way.
  std::function<void(const messaging::Letter&)> overhear;
  /// Called now and then while it waits.
  std::function<void()> keep_up = [] {};
  std::set<std::string> gone;
  std::set<std::string> newcomers;
  std::uint64_t latest_mission = 0;  ///< That any newcomer has heard of.

 private:
  void hear(const messaging::Letter& letter, const Call& call, Replies& replies);

  messaging::Link& link_;
  Patience patience_;
  std::uint64_t serial_ = 0;
  std::map<std::string, messaging::Millis> last_heard_;
};

}  // namespace weft::auction
