#include "deliberation.hpp"

#include <algorithm>

namespace weft::acting {

bool Deliberation::proceed(std::span<const std::string> chain, const std::function<void(Rollouts&)>& search) {
  constexpr std::size_t most_rounds = 8;
  if (std::ranges::any_of(awaited_, [](const auto& entry) { return !entry.second->account; })) {
    return false;
  }
  for (const auto& [inquiry, answer] : std::exchange(awaited_, {})) {
    hearsay_.estimates.emplace(inquiry, *answer->account);
  }
  hearsay_.is_complete = ++rounds_ > most_rounds || chain.size() > self_.options.longest_chain;
  Rollouts rollouts(self_.repertoire, self_.state, self_.options, hearsay_, seed_);
  search(rollouts);
  if (!rollouts.mishap().empty()) {
    self_.log("while planning: " + rollouts.mishap());
  }
  if (rollouts.wanted().empty() || hearsay_.is_complete) {
    return true;
  }
  for (const Inquiry& inquiry : rollouts.wanted()) {
    awaited_[inquiry] =
        self_.office.ask(inquiry.robot, {.task = inquiry.task, .chain = {chain.begin(), chain.end()}});
  }
  return proceed(chain, search);
}

}  // namespace weft::acting
