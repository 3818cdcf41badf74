#include "proceedings.hpp"

#include <algorithm>

#include "coordination.hpp"
#include "sales.hpp"
#include "waits.hpp"

namespace weft::auction {
namespace {

constexpr std::size_t most_excuses_shown = 3;

/// Deals move single tasks, and cannot choose among alternatives, find an order that works, or weigh
/// priorities.
bool needs_a_first_allocation(const Board& board) {
  bool is_plain = true;
  for_each_node(board.mission.root, [&](const Node& node) {
    is_plain = is_plain && node.kind != Node::Kind::any && node.task.priority == 0;
  });
  return !is_plain || Survey(board).is_ordered();
}

/// Returns false where it has to be done again.
bool allocate(Floor& floor) {
  make_up_for_failures(floor);
  const Rules& rules = floor.board.rules;
  if (rules.protocol == Protocol::task_tree) {
    sell_the_unassigned(floor);
    return hold_resales(floor, rules.resales);
  }
  // The other protocols have no resale, but a changed world may leave a robot with work that it cannot do.
  if (floor.board.world > 0 && !hold_resales(floor, floor.board.agendas.size())) {
    return false;
  }
  if (rules.protocol == Protocol::ssac || rules.protocol == Protocol::d_ssac) {
    if (needs_a_first_allocation(floor.board)) {
      sell_the_unassigned(floor);
    }
    coordinate(floor);
  }
  sell_the_unassigned(floor);
  return true;
}

Unassigned explain(const Node& leaf, const Replies& replies) {
  Unassigned unassigned{.label = leaf.label, .proved = !replies.empty()};
  std::size_t count = 0;
  for (const auto& [robot, reply] : replies) {
    const auto excuse = std::ranges::find(reply.excuses, leaf.label, &Excuse::label);
    unassigned.proved = unassigned.proved && excuse != reply.excuses.end() && excuse->proved;
    if (excuse != reply.excuses.end() && ++count <= most_excuses_shown) {
      unassigned.cause += (count == 1 ? "" : ". ") + robot + ": " + excuse->cause;
    }
  }
  if (count > most_excuses_shown) {
    unassigned.cause += ". " + std::to_string(count - most_excuses_shown) + " more robots decline it";
  }
  unassigned.cause = replies.empty() ? "there is no robot" : unassigned.cause;
  return unassigned;
}

void explain_the_unassigned(Floor& floor) {
  floor.outcome.unassigned.clear();
  const Survey survey(floor.board);
  std::vector<Listing> listings;
  for (const Label label : floor.board.unassigned()) {
    if (survey[label].state == Node::State::failed) {
      floor.outcome.unassigned.push_back({label, false, "it has failed, and nobody has another way"});
    } else if (floor.must_stop()) {
      floor.outcome.unassigned.push_back({label, false, "the auction was stopped before it was sold"});
    } else {
      listings.push_back({label});
    }
  }
  const Replies replies =
      listings.empty() ? Replies{} : floor.ask({.purpose = Call::Purpose::excuses, .listings = listings});
  const Waits waits(survey);
  for (const Listing& listing : listings) {
    Unassigned& unassigned = floor.outcome.unassigned.emplace_back(explain(survey[listing.label], replies));
    unassigned.proved = unassigned.proved && floor.board.absent.empty() && floor.outcome.lost.empty();
    // A proof is about the task alone, and what comes before might have provided for it.
    unassigned.proved = unassigned.proved && waits.before(listing.label).empty();
    // Another alternative might have done without it, unless nobody could do any.
    for (Label above = survey.parent(listing.label); above.valid(); above = survey.parent(above)) {
      unassigned.proved = unassigned.proved &&
                          (survey[above].kind != Node::Kind::any || survey.may_switch(survey[above], ""));
    }
  }
}

}  // namespace

void see_through(Floor& floor) {
  floor.review();
  do {
    floor.board.is_closed = false;
    while (!allocate(floor)) {
    }
    explain_the_unassigned(floor);
    floor.board.is_closed = true;
    floor.outcome.costs.clear();
    floor.ask({.purpose = Call::Purpose::close});
  } while (floor.review());
  floor.outcome.board = floor.board;
}

}  // namespace weft::auction
