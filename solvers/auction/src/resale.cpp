#include "resale.hpp"

#include <algorithm>

#include "amendments.hpp"
#include "prices.hpp"
#include "valuation.hpp"

namespace weft::auction {
namespace {

/// The path on which each next node has the greatest surplus. It forks at alternatives.
void keep_path(const Node& lot, const std::map<Label, double>& surpluses, std::set<Label>& path) {
  path.insert(lot.label);
  const auto surplus = [&](const Node& child) {
    double greatest = -unaffordable;
    for_each_node(child, [&](const Node& node) {
      const auto found = surpluses.find(node.label);
      greatest = found == surpluses.end() ? greatest : std::max(greatest, found->second);
    });
    return greatest;
  };
  const auto best = std::ranges::max_element(lot.children, {}, surplus);
  for (const Node& child : lot.children) {
    if (lot.kind == Node::Kind::any || &child == &*best) {
      keep_path(child, surpluses, path);
    }
  }
}

void restrict_to_a_path(const Call& call, const Survey& survey, std::vector<Bid>& bids) {
  std::map<Label, double> surpluses;
  for (const Bid& bid : bids) {
    surpluses[bid.label] = std::ranges::find(call.listings, bid.label, &Listing::label)->reserve - bid.price;
  }
  std::set<Label> path;
  if (const std::optional<Node> lot = lot_of(survey, survey.root(), call.seller)) {
    keep_path(*lot, surpluses, path);
  }
  std::erase_if(bids, [&](const Bid& bid) { return !path.contains(bid.label); });
}

class Seller {
 public:
  Seller(const Call& turn, const Bidder& self, Caller& caller, Reply& reply)
      : turn_(turn),
        self_(self),
        caller_(caller),
        reply_(reply),
        survey_(*turn.board),
        reckoner_(self.pricer, self.memory, survey_, self.name, turn.with_others),
        rule_(turn.board->rules.bid_rule) {}

  void run() {
    const std::optional<Node> lot = lot_of(survey_, survey_.root(), self_.name);
    if (!lot) {
      return;
    }
    reply_.round = {.seller = self_.name};
    if (reckoner_.load() == unaffordable) {
      give_back(*lot);
      return;
    }
    const Rules& rules = reckoner_.rules();
    if (rules.protocol != Protocol::task_tree) {
      return;
    }
    std::vector<Listing> listings = listings_of(survey_, *lot, self_.name, rules.largest_bundle);
    for (Listing& listing : listings) {
      listing.reserve = reserve_price(reckoner_, listing.label);
    }
    if (!rules.redecompose || !replan(listings)) {
      sell(*lot, std::move(listings));
    }
  }

 private:
  void give_back(const Node& lot) {
    std::set<Label> units;
    for_each_node(lot, [&](const Node& node) {
      if (node.kind == Node::Kind::leaf && survey_.is_needed(node.label)) {
        units.insert(node.label);
      }
    });
    Pieces kept;
    for (const Piece& piece : reckoner_.agenda()) {
      Label unit = piece.label;
      while (unit.valid() && !units.contains(unit)) {
        unit = survey_.parent(unit);
      }
      kept.push_back(piece);
      if (unit.valid() && reckoner_.cost(kept) == unaffordable) {
        kept.pop_back();
        reply_.awards.push_back({"", {unit}});
      }
    }
  }

  /// Reserve prices are each the saving with all else kept, so together they may promise too much.
  bool gains(std::span<const Award> awards) {
    Board board = *turn_.board;
    if (!std::ranges::all_of(awards, [&](const Award& award) { return grant(board, self_.name, award); })) {
      return false;
    }
    const Survey survey(board);
    double after =
        burden_of(rule_, Reckoner(self_.pricer, self_.memory, survey, self_.name, turn_.with_others).load());
    for (const Award& award : awards) {
      const double burden = award.winner == self_.name ? 0 : burden_of(rule_, award.bid.price);
      after = rule_ == BidRule::total ? std::max(after, burden) : after + burden;
    }
    return after < burden_of(rule_, reckoner_.load()) * (1 - cost_tolerance);
  }

  bool replan(std::span<const Listing> listings) {
    for (const Listing& listing : listings) {
      if (!survey_.is_needed(listing.label) || survey_[listing.label].task.name.empty()) {
        continue;
      }
      if (std::optional<Bid> bid = bid_on(reckoner_, self_.name, listing, Replanning::freely);
          bid && bid->plan) {
        if (const std::vector<Award> own{{self_.name, *std::move(bid)}}; gains(own)) {
          reply_.awards = own;
          return true;
        }
      }
    }
    return false;
  }

  void sell(const Node& lot, std::vector<Listing> listings) {
    Call call{
        .board = turn_.board, .seller = self_.name, .listings = listings, .with_others = turn_.with_others};
    call.asked = turn_.board->present();
    std::erase(call.asked, self_.name);
    const Replies replies = caller_.ask(call);
    std::ranges::copy_if(call.asked, std::back_inserter(reply_.silent),
                         [&](const std::string& robot) { return !replies.contains(robot); });
    std::vector<Offer> bids = reply_.round->bids = offers_in(replies, listings);
    std::vector<Offer> offers = bids;
    for (const Listing& listing : listings) {
      offers.push_back({"", listing.label, listing.reserve});
    }
    const auto clear = reckoner_.rules().restricted_bids ? clear_restricted : clear_unrestricted;
    for (const Offer& winner : clear(lot, offers, tally_of(rule_))) {
      if (!winner.bidder.empty()) {
        reply_.awards.push_back(award_for(replies, winner));
      }
    }
    if (!reply_.awards.empty() && gains(reply_.awards)) {
      return;
    }
    const auto loss = [&](const Offer& bid) {
      return bid.price - std::ranges::find(listings, bid.label, &Listing::label)->reserve;
    };
    std::ranges::stable_sort(bids, {}, loss);
    for (const Offer& bid : bids) {
      reply_.awards = {award_for(replies, bid)};
      if (gains(reply_.awards)) {
        return;
      }
    }
    reply_.awards.clear();
  }

  const Call& turn_;
  const Bidder& self_;
  Caller& caller_;
  Reply& reply_;
  Survey survey_;
  Reckoner reckoner_;
  BidRule rule_;
};

}  // namespace

std::vector<Bid> bids_on(const Call& call, Reckoner& reckoner) {
  const Rules& rules = reckoner.rules();
  Replanning replanning = rules.protocol == Protocol::htn ? Replanning::if_needed : Replanning::freely;
  if (!rules.redecompose || (rules.protocol != Protocol::htn && rules.protocol != Protocol::task_tree)) {
    replanning = Replanning::never;
  }
  const std::set<Label> hopeless = hopeless_in(call, reckoner, replanning);
  std::vector<Bid> bids;
  for (const Listing& listing : call.listings) {
    if (!reckoner.survey().has(listing.label)) {
      continue;
    }
    // A failure can only be made up for by another decomposition.
    const bool must_replan =
        rules.redecompose && reckoner.survey().has_failed(reckoner.survey()[listing.label]);
    if (std::optional<Bid> bid =
            bid_on(reckoner, call.seller, listing, must_replan ? Replanning::freely : replanning, hopeless)) {
      bids.push_back(*std::move(bid));
    }
  }
  if (rules.restricted_bids && !call.seller.empty() && call.seller != reckoner.self()) {
    restrict_to_a_path(call, reckoner.survey(), bids);
  }
  return bids;
}

void hold_resale(const Call& turn, const Bidder& self, Caller& caller, Reply& reply) {
  Seller(turn, self, caller, reply).run();
}

}  // namespace weft::auction
