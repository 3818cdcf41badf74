#pragma once

// The ways in which the auctioneer finds owners for work.

#include "floor.hpp"

namespace weft::auction {

/// Round by round, by the board's protocol, until nobody bids on what is left.
void sell_the_unassigned(Floor& floor);

/// Gives each robot in turn the chance to resell, until a whole turn of the team has sold nothing. Returns
/// false where it ends early, because the team has changed or work has been given back.
bool hold_resales(Floor& floor, std::size_t most);

/// From each failed leaf up, until a node's holder or else another robot has a way to do it.
void make_up_for_failures(Floor& floor);

}  // namespace weft::auction
