#pragma once

#include <deque>
#include <memory>

#include <weft/auction/auctioneer.hpp>
#include <weft/messaging/local_network.hpp>

namespace weft::auction {

/// An auctioneer and its robots in one process.
class Team {
 public:
  static constexpr const char* chair = "(auctioneer)";

  explicit Team(const messaging::Faults& faults = {}, const Patience& patience = {}, const Stop& stop = {});

  /// Throws InputError where the name is taken.
  Trader& add(const std::string& name, std::shared_ptr<Pricer> pricer);

  /// As the auctioneer's, for all robots that have been added.
  Outcome share(Mission mission, const Rules& rules = {});
  Outcome update(const Update& update = {}) { return auctioneer_.update(update); }

  messaging::LocalNetwork& network() { return network_; }

 private:
  Patience patience_;
  messaging::LocalNetwork network_;
  Auctioneer auctioneer_;
  std::vector<std::string> names_;
  std::vector<std::shared_ptr<Pricer>> pricers_;
  std::deque<Trader> traders_;
  std::uint64_t missions_ = 0;
};

}  // namespace weft::auction
