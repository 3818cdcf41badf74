#include "lots.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "amendments.hpp"

namespace weft::auction {

std::optional<Node> lot_of(const Survey& survey, const Node& node, const std::string& seller) {
  if (node.kind == Node::Kind::leaf || node.indivisible) {
    return survey.on_hand(node, seller).empty() ? std::nullopt : std::optional{Node{.label = node.label}};
  }
  const bool is_choice = node.kind == Node::Kind::any && survey.may_switch(node, seller);
  Node lot{.kind = is_choice ? Node::Kind::any : Node::Kind::all, .label = node.label};
  for (std::size_t place = 0; place < node.children.size(); ++place) {
    const Node& child = node.children[place];
    if (is_choice ? survey.has_failed(child) : node.kind == Node::Kind::any && place != node.chosen) {
      continue;
    }
    if (std::optional<Node> part = lot_of(survey, child, seller)) {
      lot.children.push_back(*std::move(part));
    }
  }
  return lot.children.empty() ? std::nullopt : std::optional{std::move(lot)};
}

std::vector<Listing> listings_of(const Survey& survey, const Node& lot, const std::string& seller,
                                 std::size_t most_leaves) {
  std::vector<Listing> listings;
  for_each_node(lot, [&](const Node& node) {
    const Node& whole = survey[node.label];
    const bool is_only_a_wrapper = node.children.size() == 1 && whole.task.name.empty();
    if (node.kind == Node::Kind::leaf ||
        (!is_only_a_wrapper && survey.on_hand(whole, seller).size() <= most_leaves)) {
      listings.push_back({node.label});
    }
  });
  return listings;
}

std::vector<Offer> offers_in(const Replies& replies, std::span<const Listing> listings) {
  std::set<Label> listed;
  std::ranges::transform(listings, std::inserter(listed, listed.end()), &Listing::label);
  std::vector<Offer> offers;
  for (const auto& [robot, reply] : replies) {
    for (const Bid& bid : reply.bids) {
      if (listed.contains(bid.label) && std::isfinite(bid.price)) {
        offers.push_back({robot, bid.label, bid.price});
      }
    }
  }
  return offers;
}

Award award_for(const Replies& replies, const Offer& offer) {
  return {offer.bidder, *std::ranges::find(replies.at(offer.bidder).bids, offer.label, &Bid::label)};
}

void grant_all(Board& board, std::span<const Award> awards, Round& round) {
  for (const Award& award : awards) {
    (grant(board, round.seller, award) ? round.awards : round.refused)
        .push_back({award.winner, award.bid.label, award.bid.price});
  }
}

}  // namespace weft::auction
