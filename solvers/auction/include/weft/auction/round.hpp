#pragma once

#include <string>
#include <vector>

#include <weft/auction/mission.hpp>

namespace weft::auction {

struct Offer {
  std::string bidder;
  Label label;
  double price = 0;

  bool operator==(const Offer&) const = default;
};

/// One auction.
struct Round {
  std::string seller;  ///< Empty for the auctioneer.
  std::vector<Offer> bids;
  std::vector<Offer> awards;
  std::vector<Offer> refused;  ///< They would have made robots wait for each other in a cycle.
};

}  // namespace weft::auction
