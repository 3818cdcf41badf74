#pragma once

// The changes that can be made to a board.

#include <weft/auction/messages.hpp>

namespace weft::auction {

/// Throws InputError where the tree or the rules make no sense.
Board open_board(Mission mission, const Rules& rules, const std::vector<std::string>& team);

/// Whether a board from elsewhere can be worked with.
bool is_sound(const Board& board);

/// Changes nothing and returns false where the award does not fit the board, or robots would then wait for
/// each other in a cycle.
[[nodiscard]] bool grant(Board& board, const std::string& seller, const Award& award);

/// Its work goes back to the auctioneer. Its subcontractors keep theirs.
void dismiss(Board& board, const std::string& robot);

void set_state(Board& board, Label leaf, Node::State state);

}  // namespace weft::auction
