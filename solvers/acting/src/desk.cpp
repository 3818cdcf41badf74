#include "desk.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::acting {
namespace {

constexpr std::size_t most_items = 1000;
constexpr std::size_t most_answers = 4096;

}  // namespace

std::shared_ptr<Assignment> Desk::start(Call task) {
  return items_.emplace_back(self_, std::move(task), std::vector<std::string>{}).pursuit.assignment();
}

Desk::Item* Desk::find(const Client& client) {
  const auto found = std::ranges::find(items_, client, &Item::client);
  return found == items_.end() ? nullptr : &*found;
}

std::optional<std::string> Desk::admit(const Client& client, const Request& request) {
  const auto* entry = self_.repertoire.find(request.task.name, detail::Kind::task, request.task.args);
  std::vector<std::string> chain = request.chain;
  if (std::ranges::count(chain, client.name) == 0) {
    chain.push_back(client.name);
  }
  if (entry == nullptr) {
    return "it knows no task " + describe(request.task.name, request.task.args);
  }
  if (std::ranges::count(chain, self_.link.name()) > 0) {
    return "the task has come through it before";
  }
  if (items_.size() >= most_items) {
    return fmt::format("it is at its limit of {} tasks", most_items);
  }
  Item& item = items_.emplace_back(self_, Call{entry->signature.get(), request.task.args}, std::move(chain));
  item.client = client;
  item.stage = request.purpose == Request::Purpose::plan ? Stage::to_estimate : Stage::queued;
  item.last_asked = self_.office.now();
  return std::nullopt;
}

std::vector<std::string> Desk::awaits(const Item& item) const {
  const std::span<const std::string> own = item.pursuit.awaits();
  if (item.stage != Stage::queued) {
    return {own.begin(), own.end()};
  }
  std::vector<std::span<const std::string>> held_up;
  for (const Item& other : items_) {
    if (!other.pursuit.awaits().empty()) {
      held_up.push_back(other.pursuit.awaits());
    }
  }
  std::vector<std::string> robots{self_.link.name()};
  if (held_up.size() >= self_.options.capacity) {
    const std::span<const std::string> further = held_up.front();
    robots.insert(robots.end(), further.begin(), std::ranges::find(further, self_.link.name()));
  }
  return robots;
}

bool Desk::reply_again(const Client& client) {
  if (const auto given = answers_.find(client); given != answers_.end()) {
    self_.link.send(client.name, Message{given->second});
    return true;
  }
  Item* const item = find(client);
  if (item != nullptr) {
    item->last_asked = self_.office.now();
    self_.link.send(client.name,
                    Message{Pending{client.ticket, item->stage == Stage::queued, awaits(*item)}});
  }
  return item != nullptr;
}

void Desk::hear(const std::string& from, const Request& request) {
  const Client client{from, request.ticket};
  if (std::optional<std::string> refusal = reply_again(client) ? std::nullopt : admit(client, request)) {
    answer(client, {.cause = *std::move(refusal)});
  }
}

void Desk::hear(const std::string& from, const Withdrawal& withdrawal) {
  const Client client{from, withdrawal.ticket};
  if (Item* const item = find(client)) {
    item->pursuit.assignment()->cancel = true;
  }
  // It may have overtaken its request.
  if (!reply_again(client)) {
    answer(client, {.cause = "it was withdrawn"});
  }
}

void Desk::cancel_all_of(const std::string& client) {
  for (Item& item : items_) {
    if (item.client.name == client) {
      item.pursuit.assignment()->cancel = true;
    }
  }
}

void Desk::answer(const Client& client, Account account) {
  if (answered_.size() == most_answers) {
    answers_.erase(answered_.front());
    answered_.pop_front();
  }
  account.ticket = client.ticket;
  answered_.push_back(client);
  self_.link.send(client.name, Message{answers_[client] = std::move(account)});
}

bool Desk::has_room() const {
  return static_cast<std::size_t>(std::ranges::count(items_, Stage::running, &Item::stage)) <
         self_.options.capacity;
}

bool Desk::estimate(Item& item) {
  Account account;
  const auto search = [&](Rollouts& rollouts) {
    std::vector<Undertaking> undertakings;
    for (const Stage stage : {Stage::running, Stage::queued}) {
      for (const Item& other : items_) {
        if (other.stage == stage && !has_room()) {
          undertakings.push_back(other.pursuit.undertaking());
        }
      }
    }
    undertakings.push_back(item.pursuit.undertaking());
    account = rollouts.estimate(undertakings);
  };
  try {
    if (!item.pursuit.deliberation().proceed(item.pursuit.chain(), search)) {
      return false;
    }
  } catch (const messaging::Closed&) {
    throw;
  } catch (const std::exception& error) {
    account = {.cause = error.what()};
    self_.log(account.cause);
  }
  answer(item.client, std::move(account));
  return true;
}

bool Desk::attend_to(Item& item) {
  const bool is_own = item.client.name.empty();
  bool& is_canceled = item.pursuit.assignment()->cancel;
  is_canceled =
      is_canceled || (!is_own && self_.office.now() - item.last_asked > self_.options.patience.silence);
  if (item.stage == Stage::to_estimate && !is_canceled) {
    return estimate(item);
  }
  if (item.stage == Stage::queued && has_room()) {
    item.stage = Stage::running;
  }
  if (item.stage == Stage::running || is_canceled) {
    item.pursuit.advance();
  }
  if (item.pursuit.has_ended() && !is_own) {
    answer(item.client, item.pursuit.account());
  }
  return item.pursuit.has_ended();
}

/// Of several tasks with goals, the one that has announced last speaks for the robot.
void Desk::publish_the_goal() {
  constexpr int repeats_within_a_silence = 5;
  const Intention none;
  const Intention* latest = &none;
  for (const Item& item : items_) {
    latest = item.pursuit.intention().serial > latest->serial ? &item.pursuit.intention() : latest;
  }
  if (latest->goal != published_.goal) {
    published_ = {self_.office.next_serial(), latest->goal};
  } else if (!published_.goal ||
             self_.office.now() - published_at_ < self_.options.patience.silence / repeats_within_a_silence) {
    return;
  }
  published_at_ = self_.office.now();
  self_.link.send(messaging::Link::everyone, Message{published_});
}

void Desk::advance() {
  // The end of one makes room for the first in the queue, which may lie before it.
  for (auto item = items_.begin(); item != items_.end();) {
    if (attend_to(*item)) {
      items_.erase(item);
      item = items_.begin();
    } else {
      ++item;
    }
  }
  publish_the_goal();
}

}  // namespace weft::acting
