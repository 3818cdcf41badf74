#include "sieve.hpp"

#include <algorithm>

namespace weft::mqtt {
namespace {

constexpr std::size_t most_senders = 1024;
constexpr std::size_t most_ids_of_a_sender = 1024;

}  // namespace

std::optional<messaging::Letter> Sieve::pass(wire::Envelope envelope, messaging::Millis now) {
  if (senders_.size() > most_senders) {
    senders_.clear();
  }
  Sender& sender = senders_.try_emplace(envelope.from, Sender{envelope.session}).first->second;
  if (std::any_cast<messaging::Gone>(&envelope.body) != nullptr) {
    if (sender.session == envelope.session) {
      deaths_.emplace(envelope.from, now + grace);
    }
    return std::nullopt;
  }
  if (sender.session != envelope.session) {
    sender = {envelope.session};
  }
  if (!sender.recent.insert(envelope.id).second) {
    return std::nullopt;
  }
  if (sender.recent.size() > most_ids_of_a_sender) {
    sender.recent.erase(sender.recent.begin());
  }
  deaths_.erase(envelope.from);
  return messaging::Letter{std::move(envelope.from), std::move(envelope.body)};
}

std::optional<messaging::Letter> Sieve::death_by(messaging::Millis now) {
  const auto due = std::ranges::find_if(deaths_, [&](const auto& death) { return death.second <= now; });
  if (due == deaths_.end()) {
    return std::nullopt;
  }
  return messaging::Letter{deaths_.extract(due).key(), messaging::Gone{}};
}

void Sieve::postpone_deaths(messaging::Millis until) {
  for (auto& [name, time] : deaths_) {
    time = until;
  }
}

}  // namespace weft::mqtt
