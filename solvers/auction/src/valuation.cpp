#include "valuation.hpp"

#include <algorithm>

#include "prices.hpp"

namespace weft::auction {
namespace {

/// One way to do a node.
struct Way {
  Pieces pieces;
  std::optional<Node> plan;  ///< Where it differs from the node.
};

Pieces joined(Pieces work, const Pieces& more) {
  work.insert(work.end(), more.begin(), more.end());
  return work;
}

class Valuation {
 public:
  Valuation(Reckoner& reckoner, const std::string& seller, Replanning replanning, Pieces held, double ceiling,
            const std::set<Label>& hopeless)
      : reckoner_(reckoner),
        survey_(reckoner.survey()),
        seller_(seller),
        replanning_(replanning),
        held_(std::move(held)),
        ceiling_(ceiling),
        hopeless_(hopeless),
        is_selective_(reckoner.rules().selective && ceiling != unaffordable) {}

  bool is_hopeless(const Node& node) { return is_selective_ && least_cost(node) >= ceiling_; }

  /// `before` is what it has taken on so far of the node's ancestors.
  std::optional<Way> best_way(const Node& node, const Pieces& before) {
    if (is_hopeless(node)) {
      return std::nullopt;
    }
    if (hopeless_.contains(node.label) && !survey_.has_failed(node)) {
      if (const Way way = unchanged(node); cost_of(way, before) != unaffordable) {
        return way;
      }
    }
    std::optional<Way> way = as_offered(node, before);
    if (replanning_ == Replanning::never || node.task.name.empty() || node.state != Node::State::open) {
      return way;
    }
    const double cost = cost_of(way, before);
    if (replanning_ == Replanning::if_needed && cost != unaffordable) {
      return way;
    }
    std::optional<Way> own = redecomposed(node, before, std::min(cost, is_selective_ ? ceiling_ : cost));
    return cost_of(own, before) < cost - cost_tolerance ? own : way;
  }

 private:
  double cost_of(const std::optional<Way>& way, const Pieces& before) {
    return way ? reckoner_.place(held_, joined(before, way->pieces)).cost : unaffordable;
  }

  /// With parts that are fixed, the rest of a task may cost less than the pricer's bound for all of it.
  bool is_whole(const Node& node) const {
    bool whole = true;
    for_each_needed_leaf(node, [&](const Node& leaf) { whole = whole && survey_.is_on_hand(leaf, seller_); });
    return whole;
  }

  double least_cost(const Node& node) {
    if (node.kind == Node::Kind::leaf) {
      return survey_.is_on_hand(node, seller_) ? reckoner_.least_cost(held_, node.task) : 0;
    }
    if (replanning_ != Replanning::never && !node.task.name.empty()) {
      return is_whole(node) ? reckoner_.least_cost(held_, node.task) : 0;
    }
    double bound = node.kind == Node::Kind::all ? 0 : unaffordable;
    for (const Node& child : node.children) {
      bound = node.kind == Node::Kind::all ? std::max(bound, least_cost(child))
                                           : std::min(bound, least_cost(child));
    }
    return bound;
  }

  Way unchanged(const Node& node) const {
    Way way;
    for (const Label leaf : survey_.on_hand(node, seller_)) {
      way.pieces.push_back({&survey_[leaf].task, leaf});
    }
    return way;
  }

  std::optional<Way> as_offered(const Node& node, const Pieces& before) {
    if (node.kind == Node::Kind::any) {
      return best_alternative(node, before);
    }
    if (node.kind == Node::Kind::leaf) {
      if (node.state == Node::State::failed) {
        return std::nullopt;
      }
      return survey_.is_on_hand(node, seller_) ? Way{{{&node.task, node.label}}} : Way{};
    }
    Way way;
    for (const std::size_t place : places_in_order(node)) {
      std::optional<Way> part = best_way(node.children[place], joined(before, way.pieces));
      if (!part) {
        return std::nullopt;
      }
      way.pieces.insert(way.pieces.end(), part->pieces.begin(), part->pieces.end());
      if (part->plan) {
        (way.plan ? *way.plan : way.plan.emplace(node)).children[place] = *std::move(part->plan);
      }
    }
    return way;
  }

  std::optional<Way> best_alternative(const Node& node, const Pieces& before) {
    std::optional<Way> best = best_way(node.children[node.chosen], before);
    std::size_t chosen = node.chosen;
    if (survey_.may_switch(node, seller_)) {
      double least = cost_of(best, before);
      for (std::size_t place = 0; place < node.children.size(); ++place) {
        std::optional<Way> way = place == node.chosen ? std::nullopt : best_way(node.children[place], before);
        if (const double cost = cost_of(way, before); cost < least - cost_tolerance) {
          least = cost;
          best = std::move(way);
          chosen = place;
        }
      }
    }
    if (best && (best->plan || chosen != node.chosen)) {
      Node plan = node;
      plan.chosen = chosen;
      plan.children[chosen] = best->plan.value_or(node.children[chosen]);
      best->plan = std::move(plan);
    }
    return best;
  }

  /// The leaves that a new decomposition has to leave as they are, each with a contract of its own.
  std::vector<Node> fixed_leaves(const Node& node) const {
    std::vector<Node> leaves;
    for_each_needed_leaf(node, [&](const Node& leaf) {
      if (!survey_.is_on_hand(leaf, seller_)) {
        Label covering = leaf.label;
        while (!survey_[covering].contract && survey_.parent(covering).valid()) {
          covering = survey_.parent(covering);
        }
        Node& kept = leaves.emplace_back(leaf);
        kept.contract = survey_[covering].contract.value_or(Contract{});
        kept.state = leaf.state == Node::State::failed ? Node::State::abandoned : leaf.state;
      }
    });
    return leaves;
  }

  /// Chooses among the alternatives of a new decomposition.
  void settle(const Node& made, Node& copy, Label anchor, const Pieces& before, Pieces& pieces) {
    if (made.kind == Node::Kind::leaf) {
      pieces.push_back({&made.task, anchor});
      return;
    }
    double least = unaffordable;
    Pieces best = pieces;
    for (const std::size_t place : places_in_order(made)) {
      if (made.kind == Node::Kind::all) {
        settle(made.children[place], copy.children[place], anchor, before, best);
        continue;
      }
      Way way{pieces};
      settle(made.children[place], copy.children[place], anchor, before, way.pieces);
      if (const double cost = cost_of(way, before); cost < least || place == 0) {
        least = cost;
        best = std::move(way.pieces);
        copy.chosen = place;
      }
    }
    pieces = std::move(best);
  }

  std::optional<Way> redecomposed(const Node& node, const Pieces& before, double to_beat) {
    std::vector<Node> kept = fixed_leaves(node);
    bool has_rules = false;
    for_each_node(node,
                  [&](const Node& part) { has_rules = has_rules || !part.order.empty() || part.apart; });
    const bool is_in_hand = !survey_.on_hand(node, seller_).empty() || survey_.has_failed(node);
    if (!is_in_hand || (has_rules && !kept.empty()) ||
        (is_selective_ && kept.empty() && reckoner_.least_cost(held_, node.task) >= to_beat)) {
      return std::nullopt;
    }
    std::vector<Pricer::Fixed> fixed;
    fixed.reserve(kept.size());
    for (const Node& leaf : kept) {
      fixed.push_back({&leaf.task, leaf.state == Node::State::abandoned});
    }
    const Node* made = reckoner_.decompose(node.task, joined(held_, before), fixed);
    if (made == nullptr) {
      return std::nullopt;
    }
    Way way;
    Node& rest = kept.emplace_back(*made);
    for_each_node(rest, [](Node& part) { part.label = {}; });
    settle(*made, rest, node.label, before, way.pieces);
    rest.contract =
        survey_.holder(node.label) == seller_ ? std::nullopt : std::optional{Contract{seller_, seller_}};
    way.plan = Node::all(std::move(kept), node.task);
    way.plan->label = node.label;
    way.plan->contract = node.contract;
    return way;
  }

  Reckoner& reckoner_;
  const Survey& survey_;
  const std::string& seller_;
  Replanning replanning_;
  Pieces held_;
  double ceiling_;
  const std::set<Label>& hopeless_;
  bool is_selective_;
};

}  // namespace

Pieces agenda_without(Reckoner& reckoner, Label label) {
  const Survey& survey = reckoner.survey();
  while (!survey.is_needed(label)) {
    label = survey.parent(label);
  }
  Pieces work = reckoner.agenda();
  std::erase_if(work, [&](const Piece& piece) {
    return survey[piece.label].state == Node::State::open && survey.is_below(piece.label, label);
  });
  return work;
}

std::optional<Bid> bid_on(Reckoner& reckoner, const std::string& seller, Listing listing,
                          Replanning replanning, const std::set<Label>& hopeless) {
  const BidRule rule = reckoner.rules().bid_rule;
  const Pieces held = seller == reckoner.self() ? agenda_without(reckoner, listing.label) : reckoner.agenda();
  const double before = reckoner.cost(held);
  if (before == unaffordable) {
    return std::nullopt;
  }
  Valuation valuation(reckoner, seller, replanning, held, ceiling_of(rule, before, listing.reserve),
                      hopeless);
  std::optional<Way> way = valuation.best_way(reckoner.survey()[listing.label], {});
  if (!way) {
    return std::nullopt;
  }
  const auto [after, position] = reckoner.place(held, way->pieces);
  const double price = price_of(rule, before, after);
  if (price >= listing.reserve) {
    return std::nullopt;
  }
  return Bid{listing.label, price, position, std::move(way->plan)};
}

std::set<Label> hopeless_in(const Call& call, Reckoner& reckoner, Replanning replanning) {
  const Survey& survey = reckoner.survey();
  std::set<Label> hopeless;
  for (const auto [label, reserve] : call.listings) {
    if (!survey.has(label) || survey[label].task.name.empty() || survey[label].children.empty()) {
      continue;
    }
    const double ceiling = ceiling_of(reckoner.rules().bid_rule, reckoner.load(), reserve);
    if (Valuation(reckoner, call.seller, replanning, reckoner.agenda(), ceiling, hopeless)
            .is_hopeless(survey[label])) {
      hopeless.insert(label);
    }
  }
  return hopeless;
}

double reserve_price(Reckoner& reckoner, Label label) {
  if (reckoner.survey().is_needed(label)) {
    const double without = reckoner.cost(agenda_without(reckoner, label));
    // What its other work depends on is not for sale.
    return without == unaffordable ? 0 : price_of(reckoner.rules().bid_rule, without, reckoner.load());
  }
  const std::optional<Bid> own = bid_on(reckoner, reckoner.self(), {label}, Replanning::never);
  return own ? own->price : unaffordable;
}

}  // namespace weft::auction
