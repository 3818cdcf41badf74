#include "floor.hpp"

#include <algorithm>
#include <ranges>

#include "amendments.hpp"

namespace weft::auction {

Floor::Floor(Caller& caller, Board opening, const Stop& stop)
    : board(std::move(opening)), with_others(Survey(board).is_ordered()), caller_(caller), stop_(stop) {}

Replies Floor::ask(Call call) {
  ++board.edition.version;
  call.board = std::make_shared<const Board>(board);
  call.with_others = with_others;
  call.asked = call.asked.empty() ? team() : call.asked;
  if (on_publish) {
    on_publish(call.board);
  }
  Replies replies = caller_.ask(call, stop_);
  for (const auto& [robot, reply] : replies) {
    outcome.costs[robot] = reply.load;
  }
  std::ranges::copy_if(call.asked, std::inserter(silent_, silent_.end()),
                       [&](const std::string& robot) { return !replies.contains(robot); });
  return replies;
}

bool Floor::review() {
  bool has_changed = false;
  const auto members = board.agendas | std::views::keys;
  for (const std::string& robot : std::vector(members.begin(), members.end())) {
    if (robot != caller_.link().name() && (silent_.contains(robot) || caller_.gone.contains(robot))) {
      dismiss(board, robot);
      caller_.newcomers.erase(robot);
      outcome.lost.push_back(robot);
      has_changed = true;
    }
  }
  silent_.clear();
  for (const std::string& robot : std::exchange(caller_.newcomers, {})) {
    if ((!may_join || may_join(robot)) && board.agendas.try_emplace(robot).second) {
      std::erase(outcome.lost, robot);
      has_changed = true;
    }
  }
  return has_changed;
}

void Floor::remember_tasks(std::span<const Offer> offers) {
  const Survey survey(board);
  for (const Offer& offer : offers) {
    if (survey.has(offer.label)) {
      outcome.tasks.try_emplace(offer.label, survey[offer.label].task);
    }
  }
}

void Floor::record(Round round) {
  for (const std::vector<Offer>* offers : {&round.bids, &round.awards, &round.refused}) {
    remember_tasks(*offers);
  }
  outcome.rounds.push_back(std::move(round));
}

bool Floor::conclude(Round round, std::span<const Award> awards) {
  // An award may replace nodes that were bid on.
  remember_tasks(round.bids);
  grant_all(board, awards, round);
  record(std::move(round));
  return !outcome.rounds.back().awards.empty();
}

}  // namespace weft::auction
