#include "htn_round.hpp"

#include <algorithm>

#include "winner_problem.hpp"

namespace weft::auction {

bool hold_htn_round(Floor& floor, const Node& lot, const Replies& replies, Round round) {
  const Survey survey(floor.board);
  const std::optional<Verdict> verdict =
      round.bids.empty() ? std::nullopt : determine_winners(survey, lot, replies, round.bids, floor.stop());
  if (!verdict) {
    return floor.conclude(std::move(round), {});
  }
  const auto is_taken = [&](Label leaf) {
    return !survey.holder(leaf).empty() || std::ranges::any_of(verdict->winners, [&](const Offer& winner) {
      return survey.is_below(leaf, winner.label);
    });
  };
  std::vector<Wait>& waits = floor.board.waits;
  const std::size_t known = waits.size();
  for (const Wait& link : verdict->links) {
    if (is_taken(link.first) && is_taken(link.second) && std::ranges::count(waits, link) == 0) {
      waits.push_back(link);
    }
  }
  std::vector<Award> awards;
  for (const Offer& winner : verdict->winners) {
    awards.push_back(award_for(replies, winner));
  }
  const bool has_learnt = waits.size() > known;
  return floor.conclude(std::move(round), awards) || has_learnt;
}

}  // namespace weft::auction
