#include <algorithm>
#include <map>
#include <set>

#include <weft/auction/clearing.hpp>

#include "prices.hpp"
#include "survey.hpp"

namespace weft::auction {
namespace {

struct Cover {
  std::size_t unsold = 0;
  double price = 0;
  std::vector<Offer> offers;

  bool is_cheaper_than(const Cover& other) const {
    return std::pair{unsold, price} < std::pair{other.unsold, other.price};
  }
};

/// The lowest on each node. The seller keeps what nobody underbids.
std::map<Label, const Offer*> lowest_of(std::span<const Offer> offers) {
  std::map<Label, const Offer*> lowest;
  for (const Offer& offer : offers) {
    if (offer.price == unaffordable) {
      continue;
    }
    const Offer*& best = lowest[offer.label];
    if (best == nullptr || offer.price < best->price ||
        (offer.price == best->price && offer.bidder.empty())) {
      best = &offer;
    }
  }
  return lowest;
}

Cover cover(const Node& node, const std::map<Label, const Offer*>& lowest, Tally tally) {
  Cover best{.unsold = node.kind == Node::Kind::leaf ? 1U : 0U};
  for (const Node& child : node.children) {
    Cover part = cover(child, lowest, tally);
    if (node.kind == Node::Kind::all) {
      best.unsold += part.unsold;
      best.price = together(tally, best.price, part.price);
      std::ranges::move(part.offers, std::back_inserter(best.offers));
    } else if (&child == &node.children.front() || part.is_cheaper_than(best)) {
      best = std::move(part);
    }
  }
  if (const auto own = lowest.find(node.label); own != lowest.end()) {
    Cover whole{.price = own->second->price, .offers = {*own->second}};
    return whole.is_cheaper_than(best) ? whole : best;
  }
  return best;
}

/// The awards that Algorithm 4 has fixed so far.
class Marks {
 public:
  explicit Marks(const Node& lot) {
    for_each_node(lot, [this](const Node& node) { nodes_[node.label] = &node; });
  }

  bool allows(const Offer& offer) const {
    const auto won = by_bidder_.find(offer.bidder);
    return won != by_bidder_.end() ? won->second == offer.label : !covered_.contains(offer.label);
  }
  bool has_won(const std::string& bidder) const { return by_bidder_.contains(bidder); }

  /// Those who had won below it may bid again.
  void add(const Offer& offer) {
    for_each_node(*nodes_.at(offer.label), [this](const Node& node) {
      covered_.insert(node.label);
      std::erase_if(by_bidder_, [&](const auto& won) { return won.second == node.label; });
    });
    by_bidder_[offer.bidder] = offer.label;
  }

 private:
  std::map<Label, const Node*> nodes_;
  std::map<std::string, Label> by_bidder_;
  std::set<Label> covered_;
};

}  // namespace

std::vector<Offer> clear_restricted(const Node& lot, std::span<const Offer> offers, Tally tally) {
  return cover(lot, lowest_of(offers), tally).offers;
}

std::vector<Offer> clear_unrestricted(const Node& lot, std::span<const Offer> offers, Tally tally) {
  std::map<Label, double> reserves;
  for (const Offer& offer : offers) {
    if (offer.bidder.empty()) {
      reserves[offer.label] = offer.price;
    }
  }
  const auto loss = [&](const Offer& offer) {
    const auto reserve = reserves.find(offer.label);
    return reserve == reserves.end() ? -unaffordable : offer.price - reserve->second;
  };
  for (Marks marks(lot);;) {
    std::vector<Offer> allowed;
    std::ranges::copy_if(offers, std::back_inserter(allowed),
                         [&](const Offer& one) { return marks.allows(one); });
    std::vector<Offer> winners = clear_restricted(lot, allowed, tally);
    std::vector<Offer> fresh;
    std::ranges::copy_if(winners, std::back_inserter(fresh),
                         [&](const Offer& one) { return !one.bidder.empty() && !marks.has_won(one.bidder); });
    std::ranges::stable_sort(fresh, {}, loss);
    auto next = fresh.begin();
    for (; next != fresh.end() && !marks.has_won(next->bidder); ++next) {
      marks.add(*next);
    }
    if (next == fresh.end()) {
      return winners;
    }
  }
}

std::vector<Offer> clear_without_reserves(const Node& lot, std::span<const Offer> offers, Tally tally) {
  const auto lead = [&](const Offer& winner) {
    double second = unaffordable;
    for (const Offer& other : offers) {
      second = other.label == winner.label && other.bidder != winner.bidder ? std::min(second, other.price)
                                                                            : second;
    }
    // Where it has no rival, the cheapest comes first.
    return std::pair{second - winner.price, -winner.price};
  };
  std::map<std::string, std::pair<std::pair<double, double>, Offer>> best;
  for (const Offer& winner : clear_restricted(lot, offers, tally)) {
    const std::pair own_lead = lead(winner);
    if (const auto known = best.find(winner.bidder); known == best.end() || own_lead > known->second.first) {
      best[winner.bidder] = {own_lead, winner};
    }
  }
  std::vector<Offer> awards;
  awards.reserve(best.size());
  for (const auto& [bidder, award] : best) {
    awards.push_back(award.second);
  }
  return awards;
}

}  // namespace weft::auction
