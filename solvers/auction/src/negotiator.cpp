#include "negotiator.hpp"

#include <algorithm>

namespace weft::auction {

Negotiator::Negotiator(const Call& call, const Bidder& self, Caller& caller)
    : call_(call),
      caller_(caller),
      name_(self.name),
      survey_(*call.board),
      reckoner_(self.pricer, self.memory, survey_, name_, call.with_others),
      own_{.edition = call.board->edition},
      agenda_(call.board->agendas.at(name_)),
      owners_(units_on(survey_)),
      listening_since_(caller.link().now()) {
  for (const auto& [unit, holder] : owners_) {
    own_.locks[unit].holder = holder;
  }
}

void Negotiator::hear(const std::string& from, const Stance& stance) {
  const auto known = stances_.find(from);
  if (stance.edition != own_.edition || !call_.board->agendas.contains(from) ||
      (known != stances_.end() && stance.serial <= known->second.serial)) {
    return;
  }
  stances_[from] = stance;
  must_think_ = true;
  for (auto& [unit, own] : own_.locks) {
    const auto other = stance.locks.find(unit);
    if (other != stance.locks.end() &&
        std::tie(other->second.generation, own.holder) > std::tie(own.generation, other->second.holder)) {
      own = other->second;
      must_reprice_ = true;
    }
  }
}

void Negotiator::review_the_living() {
  std::set<std::string> living;
  for (const std::string& robot : call_.board->present()) {
    if (robot != name_ && !caller_.is_lost(robot, listening_since_)) {
      living.insert(robot);
    }
  }
  must_reprice_ = must_reprice_ || living != living_;
  living_ = std::move(living);
}

void Negotiator::follow_the_table() {
  Utility change;
  for (auto& [unit, owner] : owners_) {
    const std::string& holder = own_.locks[unit].holder;
    if ((owner == name_) != (holder == name_)) {
      (owner == name_ ? change.gives : change.takes).push_back(unit);
    }
    if (const std::string now = holder == name_ || living_.contains(holder) ? holder : ""; now != owner) {
      owner = now;
      own_.range = 1;  // Wide deals are dear to price, so they wait until no narrow one is left.
    }
  }
  if (!change.gives.empty() || !change.takes.empty()) {
    Holding(reckoner_, owners_, agenda_).place(change);
    agenda_ = agenda_after(survey_, agenda_, change);
    ++own_.step;
    own_.proposal.reset();
  }
  own_.utilities = Holding(reckoner_, owners_, agenda_).utilities(own_.range);
  has_news_ = true;
}

void Negotiator::lock(std::span<const Label> units, const std::string& holder, double price) {
  for (const Label unit : units) {
    Lock& lock = own_.locks[unit];
    lock = {lock.generation + 1, holder, price};
  }
  must_reprice_ = true;
}

bool Negotiator::still_stands(const std::string& proposer, const Proposal& proposal) const {
  const auto all_with = [this](std::span<const Label> units, const std::string& robot) {
    return std::ranges::all_of(
        units, [&](Label unit) { return owners_.contains(unit) && owners_.at(unit) == robot; });
  };
  const std::uint64_t step = proposal.partner == name_ ? own_.step : stances_.at(proposal.partner).step;
  return step == proposal.partner_step && all_with(proposal.change.gives, proposer) &&
         all_with(proposal.change.takes, proposal.partner);
}

bool Negotiator::is_up_to_date(const std::string& robot) const {
  const std::map<Label, Lock>& theirs = stances_.at(robot).locks;
  return std::ranges::all_of(owners_, [&](const auto& owned) {
    const auto lock = theirs.find(owned.first);
    return (lock != theirs.end() && lock->second.holder == robot) == (owned.second == robot);
  });
}

bool Negotiator::accept_a_proposal() {
  for (const std::string& robot : living_) {
    const std::optional<Proposal>& proposal = stances_.at(robot).proposal;
    if (!proposal || proposal->partner != name_ || !still_stands(robot, *proposal)) {
      continue;
    }
    const Utility& theirs = proposal->change;
    const auto own = std::ranges::find_if(own_.utilities, [&](const Utility& change) {
      return change.gives == theirs.takes && change.takes == theirs.gives;
    });
    if (own == own_.utilities.end()) {
      ++own_.step;  // Which is a no.
      return has_news_ = true;
    }
    lock(theirs.takes, robot, price_of(reckoner_.rules().bid_rule, theirs));
    lock(theirs.gives, name_, price_of(reckoner_.rules().bid_rule, *own));
    return true;
  }
  return false;
}

bool Negotiator::act() {
  is_settled_ = false;
  if (std::exchange(must_reprice_, false)) {
    follow_the_table();
  }
  if (!std::ranges::all_of(living_, [this](const std::string& robot) { return stances_.contains(robot); })) {
    return false;
  }
  if (own_.proposal) {
    if (living_.contains(own_.proposal->partner) && still_stands(name_, *own_.proposal)) {
      return false;
    }
    own_.proposal.reset();
    has_news_ = true;
  }
  if (accept_a_proposal()) {
    return true;
  }
  Utilities utilities{{name_, own_.utilities}};
  for (const std::string& robot : living_) {
    utilities[robot] = stances_.at(robot).utilities;
  }
  // Without rounds, a quick robot would else take all that is free before a better one has spoken.
  const std::vector<Deal> deals = best_deals(utilities, owners_, Takers::best_only);
  const std::size_t range = reckoner_.rules().range;
  if (deals.empty() && own_.range < range) {
    ++own_.range;
    return must_reprice_ = true;
  }
  is_settled_ = deals.empty() && std::ranges::all_of(living_, [&](const std::string& robot) {
                  return stances_.at(robot).range == range && stances_.at(robot).locks == own_.locks;
                });
  const auto deal = std::ranges::find(deals, name_, [](const Deal& one) { return one.first.robot; });
  if (deal == deals.end()) {
    return false;
  }
  const Utility& change = *deal->first.change;
  if (const std::string& partner = deal->second.robot; partner.empty()) {
    // Where quality matters more than speed, it lets better bids go first: they may change who suits its
    // task.
    if (range == 1 || deal == deals.begin()) {
      lock(change.takes, name_, price_of(reckoner_.rules().bid_rule, change));
    }
  } else if (is_up_to_date(partner)) {
    own_.proposal = {partner, stances_.at(partner).step, change};
    has_news_ = true;
  }
  return must_reprice_;
}

void Negotiator::advance() {
  if (is_broken_off_) {
    return;
  }
  messaging::Link& link = caller_.link();
  const messaging::Millis began = link.now();
  review_the_living();
  for (bool is_due = std::exchange(must_think_, false) || must_reprice_; is_due;) {
    is_due = act();
  }
  // While it was busy it could not hear the others.
  if (link.now() - began > caller_.patience().repeat) {
    listening_since_ = link.now();
  }
  if (has_news_ || link.now() >= repeat_at_) {
    own_.serial += std::exchange(has_news_, false) ? 1U : 0U;
    repeat_at_ = link.now() + caller_.patience().repeat;
    link.send(messaging::Link::everyone, Message{own_});
  }
}

std::optional<Reply> Negotiator::result() const {
  if (!is_settled_ && !is_broken_off_) {
    return std::nullopt;
  }
  Reply reply{.edition = own_.edition, .serial = call_.serial, .agenda = agenda_};
  for (const auto& [unit, lock] : own_.locks) {
    if (!lock.holder.empty()) {
      reply.awards.push_back({lock.holder, {unit, lock.price}});
    }
  }
  std::ranges::copy_if(
      call_.board->present(), std::back_inserter(reply.silent),
      [this](const std::string& robot) { return robot != name_ && !living_.contains(robot); });
  return reply;
}

}  // namespace weft::auction
