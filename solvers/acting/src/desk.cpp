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
  item.last_asked = self_.link.now();
  return std::nullopt;
}

void Desk::hear(const std::string& from, const Request& request) {
  const Client client{from, request.ticket};
  if (const auto given = answers_.find(client); given != answers_.end()) {
    self_.link.send(from, Message{given->second});
  } else if (Item* const item = find(client)) {
    item->last_asked = self_.link.now();
    self_.link.send(from,
                    Message{Pending{request.ticket, item->stage == Stage::queued, self_.office.awaits()}});
  } else if (std::optional<std::string> refusal = admit(client, request)) {
    answer(client, {.cause = *std::move(refusal)});
  }
}

void Desk::hear(const std::string& from, const Withdrawal& withdrawal) {
  const Client client{from, withdrawal.ticket};
  if (Item* const item = find(client)) {
    item->pursuit.assignment()->cancel = true;
  } else if (!answers_.contains(client)) {
    // It may have overtaken its request.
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
      is_canceled || (!is_own && self_.link.now() - item.last_asked > self_.options.patience.silence);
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
}

}  // namespace weft::acting
