#pragma once

// The changes that can be made to a board.

#include <weft/auction/messages.hpp>

namespace weft::auction {

/// Throws InputError where the tree or the rules make no sense.
Board open_board(Mission mission, const Rules& rules, const std::vector<std::string>& team);

/// The same, and where a label names no leaf.
Board updated(Board board, const Update& update);

/// Whether a board from elsewhere can be worked with.
bool is_sound(const Board& board);
bool has_sound_tree(const Board& board);

/// Changes nothing and returns false where the award does not fit the board, or robots would then wait for
/// each other in a cycle.
[[nodiscard]] bool grant(Board& board, const std::string& seller, const Award& award);

/// Its work goes back to the auctioneer. Its subcontractors keep theirs.
void dismiss(Board& board, const std::string& robot);

/// Gives units of open work to other robots, with those robots' new agendas. Changes nothing and returns
/// false where robots would then wait for each other in a cycle.
[[nodiscard]] bool reassign(Board& board, std::span<const Offer> awards, const Agendas& agendas);

}  // namespace weft::auction
