#pragma once

// Winner determination as an HTN problem, after Milot, Chauveau, Lacroix and Lesire (2021).
//
// Each node of the lot is a task with a method for each bid, one for selling it later, and one for each way
// to split it. A fact for each bidder lets it win once. Where the mission has shared facts, a second part
// then carries out its leaves, so that only alternatives and orders that work are chosen.
//
// Our search finds plans, and not the cheapest. So each method pays what it costs over the least that its
// node could, a precondition keeps the sum within a budget, and the budget falls until there is no plan.

#include <weft/core/stop.hpp>

#include "lots.hpp"

namespace weft::auction {

struct Verdict {
  std::vector<Offer> winners;
  /// Which leaf provides for which, in the plan that was found.
  std::vector<Wait> links;
};

/// Nothing where no choice of alternatives can be carried out.
std::optional<Verdict> determine_winners(const Survey& survey, const Node& lot, const Replies& replies,
                                         std::span<const Offer> bids, const Stop& stop);

}  // namespace weft::auction
