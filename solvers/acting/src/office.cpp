#include "office.hpp"

#include <algorithm>

namespace weft::acting {
namespace {

constexpr int silences_of_shunning = 3;

Serial first_serial() {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  return static_cast<Serial>(std::chrono::duration_cast<std::chrono::microseconds>(now).count());
}

}  // namespace

Office::Office(messaging::Link& link, const messaging::Patience& patience)
    : link_(link), patience_(patience), serial_(first_serial()) {}

Awaited Office::ask(const std::string& robot, Request request) {
  const auto answer = std::make_shared<std::optional<Account>>();
  const auto shunned = shunned_until_.find(robot);
  if (dead_.contains(robot)) {
    *answer = {.cause = robot + " is gone"};
  } else if (request.purpose == Request::Purpose::plan && shunned != shunned_until_.end() &&
             link_.now() < shunned->second) {
    *answer = {.cause = robot + " does not answer"};
  } else {
    const Serial ticket = request.ticket = next_serial();
    link_.send(robot, Message{request});
    errands_.emplace(ticket, Errand{robot, std::move(request), answer, link_.now(), link_.now()});
  }
  return answer;
}

void Office::take_note(const messaging::Letter& letter) {
  shunned_until_.erase(letter.from);
  if (std::any_cast<messaging::Gone>(&letter.body) != nullptr) {
    dead_.insert(letter.from);
  } else {
    dead_.erase(letter.from);
  }
}

void Office::hear(const std::string& from, const Pending& pending) {
  const auto found = errands_.find(pending.ticket);
  if (found == errands_.end() || found->second.robot != from) {
    return;
  }
  Errand& errand = found->second;
  errand.last_heard = link_.now();
  errand.awaits = pending.awaits;
  if (pending.is_queued && std::ranges::count(pending.awaits, link_.name()) > 0) {
    abandon(errand, from + " is busy, and waits for " + link_.name());
    errands_.erase(found);
  }
}

void Office::hear(const std::string& from, const Account& account) {
  const auto found = errands_.find(account.ticket);
  if (found != errands_.end() && found->second.robot == from) {
    if (const auto answer = found->second.answer.lock()) {
      *answer = account;
    }
    errands_.erase(found);
  }
}

void Office::abandon(const Errand& errand, const std::string& cause) {
  if (const auto answer = errand.answer.lock()) {
    *answer = {.cause = cause};
  }
  link_.send(errand.robot, Message{Withdrawal{errand.request.ticket}});
}

bool Office::attend_to(Errand& errand) {
  if (errand.answer.expired() || dead_.contains(errand.robot)) {
    abandon(errand, errand.robot + " is gone");
    return true;
  }
  if (link_.now() - errand.last_heard > patience_.silence) {
    shunned_until_[errand.robot] = link_.now() + silences_of_shunning * patience_.silence;
    abandon(errand, errand.robot + " does not answer");
    return true;
  }
  if (link_.now() - errand.last_sent >= patience_.repeat) {
    errand.last_sent = link_.now();
    link_.send(errand.robot, Message{errand.request});
  }
  return false;
}

void Office::tick() {
  for (auto errand = errands_.begin(); errand != errands_.end();) {
    errand = attend_to(errand->second) ? errands_.erase(errand) : std::next(errand);
  }
}

std::vector<std::string> Office::awaits() const {
  std::set<std::string> robots;
  for (const auto& [ticket, errand] : errands_) {
    if (errand.request.purpose == Request::Purpose::perform) {
      robots.insert(errand.robot);
      robots.insert(errand.awaits.begin(), errand.awaits.end());
    }
  }
  return {robots.begin(), robots.end()};
}

}  // namespace weft::acting
