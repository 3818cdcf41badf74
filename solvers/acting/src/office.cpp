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

Office::Office(messaging::Link& link, const Options& options)
    : link_(link), options_(options), serial_(first_serial()), last_wound_(link.now()) {}

void Office::wind_the_clock() {
  const messaging::Millis real = link_.now();
  listened_ += std::min(real - std::exchange(last_wound_, real), 2 * messaging::tick_interval);
}

Awaited Office::ask(const std::string& robot, Request request) {
  const auto prospect = std::make_shared<Prospect>();
  const auto shunned = shunned_until_.find(robot);
  if (dead_.contains(robot)) {
    prospect->account = {.cause = robot + " is gone"};
  } else if (request.purpose == Request::Purpose::plan && shunned != shunned_until_.end() &&
             now() < shunned->second) {
    prospect->account = {.cause = robot + " does not answer"};
  } else {
    const Serial ticket = request.ticket = next_serial();
    link_.send(robot, Message{request});
    errands_.emplace(ticket, Errand{robot, std::move(request), prospect, now()});
  }
  return prospect;
}

void Office::take_note(const messaging::Letter& letter) {
  shunned_until_.erase(letter.from);
  if (std::any_cast<messaging::Gone>(&letter.body) != nullptr) {
    dead_.insert(letter.from);
  } else {
    dead_.erase(letter.from);
  }
}

/// Of robots that wait in each other's queues, only the last by name does.
bool Office::must_give_way(const std::vector<std::string>& awaits) const {
  const auto self = std::ranges::find(awaits, link_.name());
  return self != awaits.end() && std::max_element(awaits.begin(), self + 1) == self;
}

void Office::hear(const std::string& from, const Pending& pending) {
  const auto found = errands_.find(pending.ticket);
  if (found == errands_.end() || found->second.robot != from) {
    return;
  }
  Errand& errand = found->second;
  errand.last_heard = now();
  if (const auto prospect = errand.prospect.lock()) {
    prospect->awaits = pending.awaits;
  }
  if (must_give_way(pending.awaits)) {
    errand.why_withdrawn = from + " is busy, and waits for " + link_.name();
  } else if (pending.is_queued && options_.longest_wait && now() - errand.began > *options_.longest_wait) {
    errand.why_withdrawn = from + " has been busy for too long";
  }
}

void Office::hear(const std::string& from, const Account& account) {
  const auto found = errands_.find(account.ticket);
  if (found != errands_.end() && found->second.robot == from) {
    if (const auto prospect = found->second.prospect.lock()) {
      prospect->account = account;
      prospect->account->cause =
          found->second.why_withdrawn.empty() ? account.cause : found->second.why_withdrawn;
    }
    errands_.erase(found);
  }
}

void Office::abandon(const Errand& errand, const std::string& cause) {
  if (const auto prospect = errand.prospect.lock()) {
    prospect->account = {.cause = cause};
  }
  link_.send(errand.robot, Message{Withdrawal{errand.request.ticket}});
}

bool Office::attend_to(Errand& errand) {
  if (errand.prospect.expired() || dead_.contains(errand.robot)) {
    abandon(errand, errand.robot + " is gone");
    return true;
  }
  if (now() - errand.last_heard > options_.patience.silence) {
    shunned_until_[errand.robot] = now() + silences_of_shunning * options_.patience.silence;
    abandon(errand, errand.robot + " does not answer");
    return true;
  }
  if (now() - errand.last_sent >= options_.patience.repeat) {
    errand.last_sent = now();
    link_.send(errand.robot, errand.why_withdrawn.empty() ? Message{errand.request}
                                                          : Message{Withdrawal{errand.request.ticket}});
  }
  return false;
}

void Office::tick() {
  for (auto errand = errands_.begin(); errand != errands_.end();) {
    errand = attend_to(errand->second) ? errands_.erase(errand) : std::next(errand);
  }
}

}  // namespace weft::acting
