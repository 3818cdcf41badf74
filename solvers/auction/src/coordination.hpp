#pragma once

#include "floor.hpp"

namespace weft::auction {

/// One coordination phase, by the board's protocol. Under SSAC the chair collects the utilities and makes the
/// deals, round by round. Under D-SSAC the robots deal with each other, and it only writes down the result.
void coordinate(Floor& floor);

}  // namespace weft::auction
