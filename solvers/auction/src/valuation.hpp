#pragma once

// A robot's price for a node of a task tree: the lesser of what the seller's decomposition and its own would
// add to its work. It goes through the children one after another, and takes the best alternative of each
// given those before.

#include <weft/auction/messages.hpp>

#include "reckoner.hpp"

namespace weft::auction {

enum class Replanning : std::uint8_t {
  never,
  if_needed,  ///< Only where the seller's decomposition is beyond the robot.
  freely,
};

/// Nothing where it cannot do the node, or not below the reserve. If the robot is the seller, this is the
/// price of doing the node as it now would, had it not got it.
/// Within a bundle it takes the `hopeless` parts as they are, and looks for no better way to do them.
std::optional<Bid> bid_on(Reckoner& reckoner, const std::string& seller, Listing listing,
                          Replanning replanning, const std::set<Label>& hopeless = {});

/// The listed tasks that a lower bound puts beyond their reserve prices. None unless valuation is selective.
std::set<Label> hopeless_in(const Call& call, Reckoner& reckoner, Replanning replanning);

/// The robot's agenda without its open work below the node, or in an alternative to it.
Pieces agenda_without(Reckoner& reckoner, Label label);

/// What the robot would save by selling a node, or else pay to switch to it.
double reserve_price(Reckoner& reckoner, Label label);

}  // namespace weft::auction
