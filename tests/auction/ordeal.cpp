#include "ordeal.hpp"

#include <algorithm>

#include <weft/core/random.hpp>

namespace weft::experiments {
namespace {

using messaging::LocalNetwork;

/// The same seed gives the same letters up to a death.
struct Run {
  Run(const Ordeal& ordeal, std::uint64_t seed)
      : team({.loss = 0.2, .repeat = 0.1, .delay = messaging::Millis{300}, .seed = seed}) {
    for (const auto& [name, pricer] : ordeal.robots) {
      traders[name] = &team.add(name, pricer);
    }
  }

  auction::Team team;
  std::map<std::string, auction::Trader*> traders;
};

}  // namespace

Ordeal::Result Ordeal::run(std::uint64_t seed) const {
  // A rehearsal finds when the last robot hears of the close, or may hear of it.
  Run rehearsal(*this, seed);
  std::size_t letters_at_close = 0;
  for (const auto& [name, trader] : rehearsal.traders) {
    trader->on_close([&](const auction::Board& /*board*/) {
      letters_at_close = letters_at_close > 0 ? letters_at_close : rehearsal.team.network().letters_sent();
    });
  }
  rehearsal.team.share(mission, rules);

  Run run(*this, seed);
  LocalNetwork& network = run.team.network();
  Random random(seed);
  const auto victim =
      std::next(run.traders.begin(), static_cast<std::ptrdiff_t>(random.below(run.traders.size() + 1)));
  Result result{victim == run.traders.end() ? auction::Team::chair : victim->first};
  const auto death = random.below(2) == 0 ? LocalNetwork::Death::announced : LocalNetwork::Death::silent;
  // An auctioneer whose first calls were all lost has put no mission to anyone.
  constexpr std::size_t first_calls = 3;
  network.kill(result.victim, death, first_calls + random.below(letters_at_close - first_calls));
  try {
    run.team.share(mission, rules);
  } catch (const messaging::Closed&) {
    network.run_for(std::chrono::minutes{3});
  }

  for (std::size_t leaf = 1; leaf <= mission.root.children.size(); ++leaf) {
    std::ptrdiff_t owners = 0;
    for (const auto& [name, trader] : run.traders) {
      const std::shared_ptr<const auction::Board> board = trader->board();
      if (network.is_alive(name) && board && board->is_closed && board->agendas.contains(name)) {
        owners += std::ranges::count(board->agendas.at(name), auction::Label{leaf});
      }
    }
    result.without_owner += owners == 0 ? 1U : 0U;
    result.with_several += owners > 1 ? 1U : 0U;
  }
  return result;
}

}  // namespace weft::experiments
