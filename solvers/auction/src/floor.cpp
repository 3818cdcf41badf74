#include "floor.hpp"

#include <algorithm>
#include <ranges>

#include "amendments.hpp"

namespace weft::auction {

Floor::Floor(Caller& caller, Board opening, const Stop& stop)
    : board(std::move(opening)), with_others(Survey(board).is_ordered()), caller_(caller), stop_(stop) {}

std::vector<std::string> Floor::team() const {
  const auto names = board.agendas | std::views::keys;
  return {names.begin(), names.end()};
}

Replies Floor::ask(Call call) {
  ++board.edition.version;
  call.board = std::make_shared<const Board>(board);
  call.with_others = with_others;
  call.asked = call.asked.empty() ? team() : call.asked;
  if (on_publish) {
    on_publish(call.board);
  }
  Replies replies = caller_.ask(call);
  for (const auto& [robot, reply] : replies) {
    outcome.costs[robot] = reply.load;
  }
  std::ranges::copy_if(call.asked, std::inserter(silent_, silent_.end()),
                       [&](const std::string& robot) { return !replies.contains(robot); });
  return replies;
}

bool Floor::review() {
  bool has_changed = false;
  for (const std::string& robot : team()) {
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

bool Floor::conclude(Round round, std::span<const Award> awards) {
  const Survey survey(board);
  const auto remember = [&](Label label) {
    if (survey.has(label)) {
      outcome.tasks.try_emplace(label, survey[label].task);
    }
  };
  std::ranges::for_each(round.bids, remember, &Offer::label);
  std::ranges::for_each(awards, remember, [](const Award& award) { return award.bid.label; });
  grant_all(board, awards, round);
  const bool any = !round.awards.empty();
  outcome.rounds.push_back(std::move(round));
  return any;
}

}  // namespace weft::auction
