#include "sales.hpp"

#include <algorithm>

#include "htn_round.hpp"
#include "prices.hpp"

namespace weft::auction {
namespace {

std::int64_t priority_of(const Node& tree) {
  std::int64_t highest = std::numeric_limits<std::int64_t>::min();
  for_each_needed_leaf(tree, [&](const Node& leaf) { highest = std::max(highest, leaf.task.priority); });
  return highest;
}

/// The auctioneer's own work, without the root's children that have been set aside or matter less, and cut to
/// the lot size.
std::optional<Node> next_lot(const Survey& survey, const std::set<Label>& set_aside, bool& is_cut) {
  std::optional<Node> lot = lot_of(survey, survey.root(), "");
  if (!lot || lot->kind != Node::Kind::all) {
    is_cut = false;
    return lot && set_aside.contains(lot->label) ? std::nullopt : lot;
  }
  std::vector<Node>& parts = lot->children;
  const std::size_t count = parts.size();
  std::erase_if(parts, [&](const Node& part) { return set_aside.contains(part.label); });
  if (!parts.empty()) {
    const auto priority = [&](const Node& part) { return priority_of(survey[part.label]); };
    const std::int64_t highest = priority(*std::ranges::max_element(parts, {}, priority));
    std::erase_if(parts, [&](const Node& part) { return priority(part) < highest; });
  }
  parts.resize(std::min(parts.size(), survey.board().rules.lot_size));
  is_cut = parts.size() < count;
  return parts.empty() ? std::nullopt : lot;
}

/// Those that nobody has bid on any part of.
std::vector<Label> unwanted_parts(const Node& lot, std::span<const Offer> bids) {
  std::set<Label> wanted;
  std::ranges::transform(bids, std::inserter(wanted, wanted.end()), &Offer::label);
  std::vector<Label> unwanted;
  for (const Node& part : lot.kind == Node::Kind::all ? std::span{lot.children} : std::span{&lot, 1}) {
    bool is_wanted = false;
    for_each_node(part, [&](const Node& node) { is_wanted = is_wanted || wanted.contains(node.label); });
    unwanted.insert(unwanted.end(), is_wanted ? 0 : 1, part.label);
  }
  return unwanted;
}

/// The lowest bid of all, among the leaves of the cheapest alternatives.
std::vector<Offer> clear_single_item(const Node& lot, std::span<const Offer> bids, Tally tally) {
  std::vector<Offer> winners = clear_restricted(lot, bids, tally);
  std::ranges::stable_sort(winners, {}, &Offer::price);
  winners.resize(std::min<std::size_t>(winners.size(), 1));
  return winners;
}

/// Returns whether anything has changed.
bool hold_round(Floor& floor, const Node& lot, std::span<const Listing> listings) {
  const Rules& rules = floor.board.rules;
  const Replies replies = floor.ask({.listings = {listings.begin(), listings.end()}});
  Round round{.bids = offers_in(replies, listings)};
  if (rules.protocol == Protocol::htn) {
    return hold_htn_round(floor, lot, replies, std::move(round));
  }
  const auto clear = rules.protocol == Protocol::task_tree ? clear_without_reserves : clear_single_item;
  std::vector<Award> awards;
  for (const Offer& winner : clear(lot, round.bids, tally_of(rules.bid_rule))) {
    awards.push_back(award_for(replies, winner));
  }
  return floor.conclude(std::move(round), awards);
}

/// Returns whether anything has changed, and sets aside the parts that it is no use to offer again.
bool offer(Floor& floor, const Node& lot, bool is_cut, std::set<Label>& set_aside) {
  const Rules& rules = floor.board.rules;
  const bool sells_trees = rules.protocol == Protocol::task_tree || rules.protocol == Protocol::htn;
  const std::vector<Listing> leaves = listings_of(Survey(floor.board), lot, "", 0);
  std::vector<Listing> listings =
      sells_trees ? listings_of(Survey(floor.board), lot, "", rules.largest_bundle) : leaves;
  // A bid on the root would be for the parts that are not on offer too.
  std::erase_if(listings, [&](const Listing& listing) { return is_cut && listing.label == lot.label; });
  bool has_changed = hold_round(floor, lot, listings);
  // A bundle comes with its bidder's order and alternatives, which the others' work may rule out.
  if (!has_changed && listings.size() > leaves.size() && !floor.outcome.rounds.back().bids.empty()) {
    has_changed = hold_round(floor, lot, leaves);
  }
  const std::vector<Offer>& bids = floor.outcome.rounds.back().bids;
  for (const Label part : unwanted_parts(lot, has_changed ? std::span{bids} : std::span<const Offer>{})) {
    set_aside.insert(part);
  }
  return has_changed;
}

/// Returns whether the node has a way again.
bool make_up_at(Floor& floor, Label label, std::vector<std::string> asked) {
  const std::string seller = Survey(floor.board).holder(label);
  const std::vector<Listing> listing{{label}};
  const Replies replies = floor.ask({.asked = std::move(asked), .seller = seller, .listings = listing});
  Round round{seller, offers_in(replies, listing)};
  std::vector<Award> awards;
  if (!round.bids.empty()) {
    awards.push_back(award_for(replies, std::ranges::min(round.bids, {}, &Offer::price)));
  }
  return floor.conclude(std::move(round), awards);
}

}  // namespace

void sell_the_unassigned(Floor& floor) {
  std::set<Label> set_aside;
  bool has_news = !floor.with_others && std::ranges::any_of(floor.board.agendas, [](const auto& entry) {
    return !entry.second.empty();
  });
  while (!floor.must_stop()) {
    if (floor.review()) {
      set_aside.clear();
    }
    bool is_cut = false;
    if (const std::optional<Node> lot = next_lot(Survey(floor.board), set_aside, is_cut);
        lot && !floor.team().empty()) {
      has_news = offer(floor, *lot, is_cut, set_aside) || has_news;
      continue;
    }
    // What has been sold since may be what the rest was waiting for.
    if (set_aside.empty() || !std::exchange(has_news, false)) {
      return;
    }
    floor.with_others = true;
    set_aside.clear();
  }
}

bool hold_resales(Floor& floor, std::size_t most) {
  const Rules& rules = floor.board.rules;
  std::vector<std::string> team = floor.team();
  if (rules.bid_rule != BidRule::marginal) {
    // The busiest set the makespan, and the turns may run out.
    std::ranges::stable_sort(team, std::greater{},
                             [&](const std::string& robot) { return floor.outcome.costs[robot]; });
  }
  const std::size_t most_prices = rules.protocol == Protocol::task_tree ? rules.resale_prices : SIZE_MAX;
  std::size_t held = 0;
  std::size_t prices = 0;
  for (std::size_t turn = 0, quiet = 0;
       quiet < team.size() && held < most && prices < most_prices && !floor.must_stop(); ++turn) {
    const std::string& seller = team[turn % team.size()];
    ++quiet;
    if (floor.board.agendas.at(seller).empty()) {
      continue;
    }
    ++held;
    prices += floor.board.agendas.at(seller).size() * (team.size() - 1);
    Replies replies = floor.ask({.purpose = Call::Purpose::resale, .asked = {seller}});
    Reply& reply = replies[seller];
    floor.note_silence(reply.silent);
    if (reply.round && !(reply.awards.empty() && reply.round->bids.empty())) {
      quiet = floor.conclude({seller, std::move(reply.round->bids)}, reply.awards) ? 0 : quiet;
    }
    const bool gave_back = quiet == 0 && std::ranges::count(reply.awards, "", &Award::winner) > 0;
    if (floor.review() || gave_back) {
      return false;
    }
  }
  return true;
}

void make_up_for_failures(Floor& floor) {
  for (const Label leaf : floor.board.unassigned()) {
    for (Label label = leaf; !floor.must_stop();) {
      const Survey survey(floor.board);
      if (!survey.has(leaf) || !survey.is_needed(leaf) || survey[leaf].state != Node::State::failed ||
          !survey.parent(label).valid()) {
        break;
      }
      label = survey.parent(label);
      if (floor.board.absent.contains(survey.holder(label))) {
        break;  // It is for that robot to make up for, once it is back.
      }
      if (survey[label].kind == Node::Kind::all && survey[label].task.name.empty()) {
        continue;
      }
      if (survey.holder(label).empty() || !make_up_at(floor, label, {survey.holder(label)})) {
        make_up_at(floor, label, {});
      }
    }
  }
}

}  // namespace weft::auction
