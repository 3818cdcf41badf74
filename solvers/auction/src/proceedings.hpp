#pragma once

#include "floor.hpp"

namespace weft::auction {

/// Brings the board to a close from wherever it stands, so that a robot can go on where an auctioneer has
/// died. Throws Overtaken.
void see_through(Floor& floor);

}  // namespace weft::auction
