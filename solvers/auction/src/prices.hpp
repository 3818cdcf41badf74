#pragma once

#include <algorithm>
#include <cmath>

#include <weft/auction/clearing.hpp>

namespace weft::auction {

/// Two costs this close are the same, so that rounding cannot keep a market open.
inline constexpr double cost_tolerance = 1e-6;

/// Prices in this form can be added up, as parts of what the team minimises.
inline double burden_of(BidRule rule, double price) {
  constexpr int power = 4;
  return rule == BidRule::marginal ? price : std::pow(price, power);
}

inline double price_of(BidRule rule, double before, double after) {
  if (after == unaffordable || rule == BidRule::total) {
    return after;
  }
  const double rise = burden_of(rule, after) - burden_of(rule, before);
  return rule == BidRule::marginal ? rise : std::sqrt(std::sqrt(std::max(rise, 0.0)));
}

/// The cost from which on the price is `reserve` or more.
inline double ceiling_of(BidRule rule, double before, double reserve) {
  if (rule == BidRule::inflated) {
    return std::sqrt(std::sqrt(burden_of(rule, before) + burden_of(rule, reserve)));
  }
  return rule == BidRule::total ? reserve : before + reserve;
}

inline Tally tally_of(BidRule rule) {
  if (rule == BidRule::inflated) {
    return Tally::sum_of_fourth_powers;
  }
  return rule == BidRule::marginal ? Tally::sum : Tally::greatest;
}

inline double together(Tally tally, double one, double other) {
  if (tally == Tally::sum_of_fourth_powers) {
    return std::sqrt(std::hypot(one * one, other * other));
  }
  return tally == Tally::sum ? one + other : std::max(one, other);
}

}  // namespace weft::auction
