#include "coordination.hpp"

#include <algorithm>

#include "amendments.hpp"
#include "exchange.hpp"

namespace weft::auction {
namespace {

/// Returns whether it was granted.
bool carry_out(Board& board, const Deal& deal, Round& round) {
  const Survey survey(board);
  std::vector<Offer> awards;
  Agendas agendas;
  for (const auto& [robot, change] : {deal.first, deal.second}) {
    if (change == nullptr) {
      continue;
    }
    agendas[robot] = agenda_after(survey, survey.agenda(robot), *change);
    for (const Label unit : change->takes) {
      awards.push_back({robot, unit, price_of(board.rules.bid_rule, *change)});
    }
  }
  const bool is_granted = reassign(board, awards, agendas);
  std::ranges::copy(awards, std::back_inserter(is_granted ? round.awards : round.refused));
  return is_granted;
}

/// All utilities would swamp the record, so it keeps those for the units that were dealt in.
void note_bids(const Utilities& utilities, BidRule rule, Round& round) {
  std::set<Label> dealt;
  std::ranges::transform(round.awards, std::inserter(dealt, dealt.end()), &Offer::label);
  for (const auto& [robot, changes] : utilities) {
    for (const Utility& change : changes) {
      if (change.gives.empty() && change.takes.size() == 1 && dealt.contains(change.takes.front())) {
        round.bids.push_back({robot, change.takes.front(), price_of(rule, change)});
      }
    }
  }
}

/// Returns whether a deal was made.
bool hold_simultaneous_round(Floor& floor, std::size_t range) {
  const Replies replies = floor.ask({.purpose = Call::Purpose::utilities, .range = range});
  Utilities utilities;
  for (const auto& [robot, reply] : replies) {
    utilities[robot] = reply.utilities;
  }
  // That an idle robot takes what suits a busy one better saves rounds, but leads to worse allocations.
  const Takers takers = floor.board.rules.range == 1 ? Takers::any : Takers::best_only;
  Round round;
  for (const Deal& deal : best_deals(utilities, units_on(Survey(floor.board)), takers)) {
    if (carry_out(floor.board, deal, round) && !floor.board.rules.simultaneous) {
      break;
    }
  }
  note_bids(utilities, floor.board.rules.bid_rule, round);
  const bool any = !round.awards.empty();
  if (any || !round.refused.empty()) {
    floor.record(std::move(round));
  }
  return any;
}

void hold_simultaneous_auctions(Floor& floor) {
  // Where a robot's cost depends on the others' work, deals can go round in a circle.
  std::set<Agendas> seen;
  for (std::size_t range = 1; range <= floor.board.rules.range && !floor.must_stop();) {
    const bool has_dealt = hold_simultaneous_round(floor, range) && seen.insert(floor.board.agendas).second;
    range = floor.review() || has_dealt ? 1 : range + 1;
  }
}

void await_consensus(Floor& floor) {
  const Replies replies = floor.ask({.purpose = Call::Purpose::consensus});
  Owners unclaimed = units_on(Survey(floor.board));
  std::vector<Offer> awards;
  Agendas agendas;
  // Tables differ only where robots have taken each other for dead, or had to break off. A claim then goes
  // before hearsay.
  for (const bool is_claim : {true, false}) {
    for (const auto& [robot, reply] : replies) {
      floor.note_silence(reply.silent);
      agendas[robot] = reply.agenda;
      for (const auto& [winner, bid] : reply.awards) {
        if ((winner == robot) != is_claim || !replies.contains(winner)) {
          continue;
        }
        if (const auto unit = unclaimed.extract(bid.label); unit && unit.mapped() != winner) {
          awards.push_back({winner, bid.label, bid.price});
        }
      }
    }
  }
  Round round{.bids = awards};
  (reassign(floor.board, awards, agendas) ? round.awards : round.refused) = awards;
  floor.record(std::move(round));
}

}  // namespace

void coordinate(Floor& floor) {
  if (floor.board.rules.protocol == Protocol::ssac) {
    hold_simultaneous_auctions(floor);
    return;
  }
  for (bool is_due = true; is_due && !floor.must_stop(); is_due = floor.review()) {
    await_consensus(floor);
  }
}

}  // namespace weft::auction
