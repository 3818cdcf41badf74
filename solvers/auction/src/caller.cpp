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
  if (open<Hello>(letter) != nullptr) {
    gone.erase(letter.from);
    newcomers.insert(letter.from);
  }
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

Replies Caller::ask(Call call) {
  call.serial = ++serial_;
  Replies replies;
  const bool asks_itself = std::erase(call.asked, link_.name()) > 0;
  // Even with nobody left to ask, the others hear of the board.
  link_.send(messaging::Link::everyone, Message{call});
  if (asks_itself && answer_own) {
    replies.emplace(link_.name(), answer_own(call));
  }
  const Millis began = link_.now();
  const auto is_settled = [&](const std::string& robot) {
    return replies.contains(robot) || gone.contains(robot) ||
           link_.now() - std::max(began, last_heard_[robot]) > patience_.silence;
  };
  for (Millis repeat_at = began + patience_.repeat; !call.asked.empty();) {
    const std::optional<messaging::Letter> letter =
        link_.receive(std::max(repeat_at - link_.now(), Millis{}));
    if (letter) {
      hear(*letter, call, replies);
      std::erase_if(call.asked, [&](const std::string& robot) { return replies.contains(robot); });
    }
    // Letters that are waiting are read first, so that one's own delay is not taken for another's silence.
    if (!letter || link_.now() >= repeat_at + patience_.silence) {
      std::erase_if(call.asked, is_settled);
      if (!call.asked.empty()) {
        link_.send(messaging::Link::everyone, Message{call});
      }
      repeat_at = link_.now() + patience_.repeat;
    }
  }
  return replies;
}

}  // namespace weft::auction
