#pragma once

#include "floor.hpp"

namespace weft::auction {

/// Determines the winners, and grants each award that leaves the waits free of cycles. What the winners'
/// leaves wait for goes on the board first, so that one who is refused knows better in the next round.
/// Returns whether the board has changed.
bool hold_htn_round(Floor& floor, const Node& lot, const Replies& replies, Round round);

}  // namespace weft::auction
