#include <weft/auction/team.hpp>

namespace weft::auction {

Team::Team(const messaging::Faults& faults, const Patience& patience, const Stop& stop)
    : patience_(patience), network_(faults), auctioneer_(network_.join(chair), patience, stop) {}

Trader& Team::add(const std::string& name, std::shared_ptr<Pricer> pricer) {
  messaging::Link& link = network_.join(name);
  Trader& trader = traders_.emplace_back(link, *pricers_.emplace_back(std::move(pricer)), patience_);
  network_.seat(link, trader);
  names_.push_back(name);
  return trader;
}

Outcome Team::share(Mission mission, const Rules& rules) {
  return auctioneer_.share(std::move(mission), rules, names_, ++missions_);
}

}  // namespace weft::auction
