#include "exchange.hpp"

#include <algorithm>
#include <cmath>

#include <weft/core/hash.hpp>

#include "prices.hpp"

namespace weft::auction {
namespace {

void add_units(const Survey& survey, const Node& node, Owners& owners) {
  if (node.kind == Node::Kind::any && !node.indivisible) {
    add_units(survey, node.children[node.chosen], owners);
  } else if (node.kind == Node::Kind::all && !node.indivisible) {
    std::ranges::for_each(node.children, [&](const Node& child) { add_units(survey, child, owners); });
  } else {
    std::set<std::string> holders;
    bool is_open = true;
    for_each_needed_leaf(node, [&](const Node& leaf) {
      holders.insert(survey.holder(leaf.label));
      is_open = is_open && leaf.state == Node::State::open;
    });
    if (is_open && holders.size() == 1 && !survey.board().absent.contains(*holders.begin())) {
      owners[node.label] = *holders.begin();
    }
  }
}

std::vector<Label> leaves_of(const Survey& survey, Label unit) {
  std::vector<Label> leaves;
  for_each_needed_leaf(survey[unit], [&](const Node& leaf) { leaves.push_back(leaf.label); });
  return leaves;
}

Pieces pieces_for(const Survey& survey, std::span<const Label> leaves) {
  Pieces work;
  for (const Label leaf : leaves) {
    work.push_back({&survey[leaf].task, leaf});
  }
  return work;
}

using Parts = std::set<std::vector<Label>>;

/// The subsets that have, or that lack, at most `few` of its units. A large share yields fewer.
Parts small_and_large_parts(const std::vector<Label>& share, std::size_t few) {
  constexpr std::size_t most_small_parts = 16;
  Parts parts{std::vector<Label>{}};
  for (; few > 0; --few) {
    Parts larger = parts;
    for (const std::vector<Label>& part : parts) {
      for (auto unit = part.empty() ? share.begin() : std::ranges::upper_bound(share, part.back());
           unit != share.end(); ++unit) {
        std::vector<Label> with_it = part;
        with_it.push_back(*unit);
        larger.insert(std::move(with_it));
      }
    }
    if (larger.size() > most_small_parts) {
      break;
    }
    parts = std::move(larger);
  }
  for (const std::vector<Label>& part : Parts{parts}) {
    std::vector<Label> rest;
    std::ranges::set_difference(share, part, std::back_inserter(rest));
    parts.insert(std::move(rest));
  }
  return parts;
}

/// Null unless they all have the same.
const std::string* owner_of(std::span<const Label> units, const Owners& owners) {
  const std::string* owner = nullptr;
  for (const Label unit : units) {
    const auto found = owners.find(unit);
    if (found == owners.end() || (owner != nullptr && *owner != found->second)) {
      return nullptr;
    }
    owner = &found->second;
  }
  return owner;
}

/// The few that hold the units which a robot could take most cheaply. Wide deals with the others seldom pay.
std::set<std::string> nearest_partners(std::span<const Utility> changes, const Owners& owners) {
  constexpr std::size_t most_partners = 2;
  std::multimap<double, std::string, std::greater<>> by_gain;
  for (const Utility& change : changes) {
    if (change.gives.empty() && change.takes.size() == 1 && !owners.at(change.takes.front()).empty()) {
      by_gain.emplace(change.gain, owners.at(change.takes.front()));
    }
  }
  std::set<std::string> partners;
  for (auto next = by_gain.begin(); next != by_gain.end() && partners.size() < most_partners; ++next) {
    partners.insert(next->second);
  }
  return partners;
}

/// The same from both sides of a deal.
std::uint64_t hash_of_units(const Utility& change) {
  std::uint64_t hash = 0;
  for (const std::vector<Label>* units : {&change.gives, &change.takes}) {
    for (const Label unit : *units) {
      hash += mix(0, unit.index());
    }
  }
  return hash;
}

/// Whether the robot can make the change: it holds what it gives, and one other party what it takes.
bool is_open_to(const Deal::Side& side, const Owners& owners) {
  const std::string* giver = owner_of(side.change->gives, owners);
  const std::string* partner = owner_of(side.change->takes, owners);
  return (side.change->gives.empty() || (giver != nullptr && *giver == side.robot)) &&
         (side.change->takes.empty() || (partner != nullptr && *partner != side.robot));
}

std::vector<Deal> possible_deals(const Utilities& utilities, const Owners& owners) {
  struct Half {
    std::uint64_t hash;
    const std::string* robot;
    const Utility* change;
  };
  std::vector<Half> halves;
  std::vector<Deal> deals;
  for (const auto& [robot, changes] : utilities) {
    for (const Utility& change : changes) {
      halves.push_back({hash_of_units(change), &robot, &change});
      if (const std::string* holder = change.gives.empty() ? owner_of(change.takes, owners) : nullptr;
          holder != nullptr && holder->empty()) {
        deals.push_back({.first = {robot, &change}, .gain = change.gain});
      }
    }
  }
  std::ranges::stable_sort(halves, {}, &Half::hash);
  for (auto one = halves.begin(); one != halves.end(); ++one) {
    for (auto other = one + 1; other != halves.end() && other->hash == one->hash; ++other) {
      const double gain = one->change->gain + other->change->gain;
      if (gain <= cost_tolerance * std::max(1.0, std::abs(one->change->gain)) ||
          one->change->gives != other->change->takes || one->change->takes != other->change->gives) {
        continue;
      }
      Deal deal{{*one->robot, one->change}, {*other->robot, other->change}, gain};
      if (is_open_to(deal.first, owners) && is_open_to(deal.second, owners)) {
        deals.push_back(std::move(deal));
      }
    }
  }
  return deals;
}

}  // namespace

Owners units_on(const Survey& survey) {
  Owners owners;
  add_units(survey, survey.root(), owners);
  return owners;
}

std::vector<Label> agenda_after(const Survey& survey, std::span<const Label> agenda, const Utility& change) {
  std::vector<Label> after;
  std::ranges::copy_if(agenda, std::back_inserter(after), [&](Label leaf) {
    return std::ranges::none_of(change.gives, [&](Label unit) { return survey.is_below(leaf, unit); });
  });
  for (std::size_t index = 0; index < std::min(change.takes.size(), change.positions.size()); ++index) {
    const std::vector<Label> leaves = leaves_of(survey, change.takes[index]);
    const auto position = static_cast<std::ptrdiff_t>(std::min(change.positions[index], after.size()));
    after.insert(after.begin() + position, leaves.begin(), leaves.end());
  }
  return after;
}

double Holding::burden(double cost, std::size_t units) const {
  const Board& board = reckoner_.survey().board();
  const double even_share = static_cast<double>(owners_.size()) /
                            static_cast<double>(std::max<std::size_t>(board.present().size(), 1));
  const double excess = std::floor(std::abs(even_share - static_cast<double>(units)));
  return burden_of(board.rules.bid_rule, cost + board.rules.opportunity_cost * excess * (excess + 1) / 2);
}

double Holding::place(Utility& change) {
  const Survey& survey = reckoner_.survey();
  if (change.takes.empty() || !reckoner_.minds_the_order()) {
    const std::size_t past_the_end = survey.board().labels;
    change.positions.assign(change.takes.size(), past_the_end);
    return reckoner_.cost(pieces_for(survey, agenda_after(survey, agenda_, change)));
  }
  change.positions.clear();
  double cost = 0;
  for (const Label unit : change.takes) {
    const Pieces work = pieces_for(survey, agenda_after(survey, agenda_, change));
    const Reckoner::Placing placing = reckoner_.place(work, pieces_for(survey, leaves_of(survey, unit)));
    cost = placing.cost;
    change.positions.push_back(cost == unaffordable ? work.size() : placing.position);
  }
  return cost;
}

void Holding::consider(Utility change, std::vector<Utility>& found) {
  change.gain = burden_ - burden(place(change), held_ + change.takes.size() - change.gives.size());
  if (std::isfinite(change.gain)) {
    found.push_back(std::move(change));
  }
}

void Holding::add_wholesale(std::size_t range, std::vector<Utility>& found) {
  std::map<std::string, std::vector<Label>> shares;
  for (const auto& [unit, owner] : owners_) {
    shares[owner].push_back(unit);
  }
  const Parts own = small_and_large_parts(shares[reckoner_.self()], range);
  Parts others{std::vector<Label>{}};
  for (const std::string& partner : nearest_partners(found, owners_)) {
    others.merge(small_and_large_parts(shares[partner], range));
  }
  for (const std::vector<Label>& takes : others) {
    for (const std::vector<Label>& gives : own) {
      if (gives.size() + takes.size() > range) {
        consider({gives, takes}, found);
      }
    }
  }
}

void Holding::extend(Utility change, Owners::const_iterator next, std::size_t room,
                     std::vector<Utility>& found) {
  for (; next != owners_.end() && room > 0; ++next) {
    const auto& [unit, owner] = *next;
    std::vector<Label>& side = owner == reckoner_.self() ? change.gives : change.takes;
    side.push_back(unit);
    const std::string* partner = owner_of(change.takes, owners_);
    const bool is_single = change.gives.size() + change.takes.size() == 1;
    if (is_single || change.takes.empty() || (partner != nullptr && !partner->empty())) {
      consider(change, found);
      extend(change, std::next(next), room - 1, found);
    }
    side.pop_back();
  }
}

std::vector<Utility> Holding::utilities(std::size_t range) {
  held_ =
      static_cast<std::size_t>(std::ranges::count(owners_, reckoner_.self(), &Owners::value_type::second));
  burden_ = burden(reckoner_.cost(pieces_for(reckoner_.survey(), agenda_)), held_);
  std::vector<Utility> found;
  extend({}, owners_.begin(), range, found);
  if (range > 1) {
    add_wholesale(range, found);
  }
  return found;
}

std::vector<Deal> best_deals(const Utilities& utilities, const Owners& owners, Takers of_free_tasks) {
  std::vector<Deal> deals = possible_deals(utilities, owners);
  std::ranges::stable_sort(deals, std::greater{}, [](const Deal& deal) {
    return std::pair{deal.second.robot.empty(), deal.gain};
  });
  std::vector<Deal> chosen;
  std::set<std::string> busy;
  std::set<Label> spoken_for;
  for (Deal& deal : deals) {
    const bool is_free = deal.second.robot.empty();
    const bool can_deal = !busy.contains(deal.first.robot) && (is_free || !busy.contains(deal.second.robot));
    if (is_free && ((!can_deal && of_free_tasks != Takers::best_only) ||
                    !spoken_for.insert(deal.first.change->takes.front()).second)) {
      continue;
    }
    if (can_deal) {
      busy.insert({deal.first.robot, deal.second.robot});
      chosen.push_back(std::move(deal));
    }
  }
  return chosen;
}

double price_of(BidRule rule, const Utility& change) {
  return rule == BidRule::marginal ? -change.gain : std::sqrt(std::sqrt(std::max(-change.gain, 0.0)));
}

}  // namespace weft::auction
