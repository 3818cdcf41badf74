#pragma once

// Winner determination for task trees: Algorithms 3, 4 and 5 of Zlot's thesis.
//
// A bid is conditional on the bidder's other work, so nobody but the seller may win twice. The seller's
// reserve prices are offers like the others, with no bidder. A leaf without any offer stays unsold, which is
// worse than any price.

#include <span>
#include <string>
#include <vector>

#include <weft/auction/round.hpp>

namespace weft::auction {

/// How the prices of an `all` node's children come together.
enum class Tally : std::uint8_t { sum, greatest, sum_of_fourth_powers };

/// The cheapest offers that satisfy the tree, in one pass from the leaves up. A bidder wins once at most if
/// its offers lie on one path from the root, which may fork only at `any` nodes.
std::vector<Offer> clear_restricted(const Node& lot, std::span<const Offer> offers, Tally tally);

/// For any offers. It repeats that pass, and each time fixes the most profitable awards up to the first
/// bidder who would win twice. It is never dearer than the seller alone, but need not find the optimum.
std::vector<Offer> clear_unrestricted(const Node& lot, std::span<const Offer> offers, Tally tally);

/// Of what a bidder wins in that pass, it gets the node on which the next best offer is furthest behind. The
/// rest of the tree needs further rounds.
std::vector<Offer> clear_without_reserves(const Node& lot, std::span<const Offer> offers, Tally tally);

}  // namespace weft::auction
