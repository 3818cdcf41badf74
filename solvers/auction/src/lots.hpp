#pragma once

// From a board to what is for sale, and from the bids to the clearing and back.

#include <functional>
#include <map>

#include <weft/auction/messages.hpp>

#include "survey.hpp"

namespace weft::auction {

using Replies = std::map<std::string, Reply>;

/// The shape of a seller's open work below the node, with the alternatives that it may still choose. An
/// indivisible node is a leaf here. Nothing where it has no such work.
std::optional<Node> lot_of(const Survey& survey, const Node& node, const std::string& seller);

/// Those of the lot's nodes that have at most this many leaves on the board, and are not just their only
/// child.
std::vector<Listing> listings_of(const Survey& survey, const Node& lot, const std::string& seller,
                                 std::size_t most_leaves);

/// Only those on what was listed.
std::vector<Offer> offers_in(const Replies& replies, std::span<const Listing> listings);
Award award_for(const Replies& replies, const Offer& offer);

/// Grants each that it can, and notes it in the round as awarded or refused.
void grant_all(Board& board, std::span<const Award> awards, Round& round);

}  // namespace weft::auction
