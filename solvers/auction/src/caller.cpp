#include "caller.hpp"

#include <algorithm>

namespace weft::auction {

using messaging::Millis;

void Caller::take_note(const messaging::Letter& letter) {
  if (std::any_cast<messaging::Gone>(&letter.body) != nullptr) {
    gone.insert(letter.from);
    newcomers.erase(letter.from);
    return;
  }
  last_heard_[letter.from] = link_.now();
  gone.erase(letter.from);
  if (const auto* hello = open<Hello>(letter)) {
    newcomers.insert(letter.from);
    latest_mission = std::max(latest_mission, hello->mission);
  }
}

bool Caller::is_lost(const std::string& robot, Millis since) const {
  const auto heard = last_heard_.find(robot);
  const Millis last = heard == last_heard_.end() ? since : std::max(since, heard->second);
  return gone.contains(robot) || link_.now() - last > patience_.silence;
}

void Caller::hear(const messaging::Letter& letter, const Call& call, Replies& replies) {
  take_note(letter);
  if (const auto* reply = open<Reply>(letter)) {
    if (reply->serial == call.serial && reply->edition == call.board->edition &&
        std::ranges::count(call.asked, letter.from) > 0) {
      replies.emplace(letter.from, *reply);
    }
    return;
  }
  if (const auto* other = open<Call>(letter);
      other != nullptr && other->board->edition > call.board->edition) {
    throw Overtaken(*other);
  }
  if (overhear) {
    overhear(letter);
  }
}

Replies Caller::ask(Call call, const Stop& stop) {
  call.serial = ++serial_;
  Replies replies;
  bool owes_own = std::erase(call.asked, link_.name()) > 0 && answer_own;
  // Even with nobody left to ask, the others hear of the board.
  link_.send(messaging::Link::everyone, Message{call});
  const Millis began = link_.now();
  for (Millis repeat_at = began + patience_.repeat;;) {
    if (std::optional<Reply> own = owes_own ? answer_own(call) : std::nullopt) {
      replies.emplace(link_.name(), *std::move(own));
      owes_own = false;
    }
    if (call.asked.empty() && !owes_own) {
      return replies;
    }
    keep_up();
    if (call.purpose == Call::Purpose::consensus && stop.reached() && !std::exchange(call.is_overdue, true)) {
      link_.send(messaging::Link::everyone, Message{call});
    }
    const std::optional<messaging::Letter> letter =
        link_.receive(std::max(repeat_at - link_.now(), Millis{}));
    if (letter) {
      hear(*letter, call, replies);
      std::erase_if(call.asked, [&](const std::string& robot) { return replies.contains(robot); });
    }
    // Letters that are waiting are read first, so that one's own delay is not taken for another's silence.
    if (!letter || link_.now() >= repeat_at + patience_.silence / 2) {
      std::erase_if(call.asked, [&](const std::string& robot) { return is_lost(robot, began); });
      if (!call.asked.empty() || owes_own) {
        link_.send(messaging::Link::everyone, Message{call});
      }
      repeat_at = link_.now() + patience_.repeat;
    }
  }
}

}  // namespace weft::auction
