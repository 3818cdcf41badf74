#pragma once

#include "caller.hpp"
#include "reckoner.hpp"

namespace weft::auction {

/// What a robot needs to price work on any board.
struct Bidder {
  Pricer& pricer;
  Memory& memory;
  const std::string& name;
};

/// Its bids on a call's listings.
std::vector<Bid> bids_on(const Call& call, Reckoner& reckoner);

/// A robot's turn as the seller. It gives back what it can no longer do; or else finds a better decomposition
/// of its own; or else offers all that it holds to the others.
void hold_resale(const Call& turn, const Bidder& self, Caller& caller, Reply& reply);

}  // namespace weft::auction
