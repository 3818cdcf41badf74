#include <algorithm>

#include <weft/auction/auctioneer.hpp>
#include <weft/core/error.hpp>

#include "amendments.hpp"
#include "proceedings.hpp"

namespace weft::auction {

double Outcome::total_cost() const {
  double sum = 0;
  for (const auto& [robot, cost] : costs) {
    sum += cost;
  }
  return sum;
}

double Outcome::makespan() const {
  double greatest = 0;
  for (const auto& [robot, cost] : costs) {
    greatest = std::max(greatest, cost);
  }
  return greatest;
}

struct Auctioneer::State {
  /// Where robots have taken it for dead, it takes the chair back, with their board.
  Outcome run(Board opening, const Update& update = {}) {
    const Edition first = opening.edition;
    Floor floor(caller, std::move(opening), stop);
    floor.may_join = may_join;
    while (true) {
      try {
        see_through(floor);
        board = floor.board;
        return std::move(floor.outcome);
      } catch (const Overtaken& overtaken) {
        if (overtaken.call.board->edition.mission != floor.board.edition.mission) {
          throw InputError("another auctioneer has put a later mission to the same team");
        }
        // If its very first call was out of date, nobody has heard of the update.
        const bool is_unheard = overtaken.call.purpose == Call::Purpose::notice &&
                                floor.board.edition.term == first.term &&
                                floor.board.edition.version == first.version + 1;
        floor.board =
            under_own_chair(is_unheard ? updated(*overtaken.call.board, update) : *overtaken.call.board);
      }
    }
  }

  Board under_own_chair(Board later) const {
    later.edition = {later.edition.mission, later.edition.term + 1, caller.link().name()};
    return later;
  }

  /// Robots may have met or replaced one another since the last close.
  void catch_up() {
    while (const std::optional<messaging::Letter> letter = caller.link().receive({})) {
      caller.take_note(*letter);
      const auto* call = open<Call>(*letter);
      if (call != nullptr && call->board->edition.mission == board->edition.mission &&
          call->board->edition > board->edition) {
        board = *call->board;
      }
    }
    if (board->edition.chair != caller.link().name()) {
      board = under_own_chair(*board);
    }
  }

  Caller caller;
  Stop stop;
  std::function<bool(const std::string&)> may_join;
  std::optional<Board> board;
};

Auctioneer::Auctioneer(messaging::Link& link, const Patience& patience, const Stop& stop)
    : state_(std::make_unique<State>(Caller(link, patience), stop)) {}

Auctioneer::~Auctioneer() = default;

std::vector<std::string> Auctioneer::call_the_roll(messaging::Millis time,
                                                   const std::vector<std::string>& expected) {
  Caller& caller = state_->caller;
  messaging::Link& link = caller.link();
  const auto is_there = [&](const std::string& robot) { return caller.newcomers.contains(robot); };
  const messaging::Millis until = link.now() + time;
  for (messaging::Millis next{}; link.now() < until && !state_->stop.reached() &&
                                 (expected.empty() || !std::ranges::all_of(expected, is_there));) {
    if (link.now() >= next) {
      link.send(messaging::Link::everyone, Message{RollCall{}});
      next = link.now() + caller.patience().repeat;
    }
    if (const std::optional<messaging::Letter> letter = link.receive(std::min(next, until) - link.now())) {
      caller.take_note(*letter);
    }
  }
  return {caller.newcomers.begin(), caller.newcomers.end()};
}

void Auctioneer::admit_only(std::function<bool(const std::string&)> may_join) {
  state_->may_join = std::move(may_join);
}

Outcome Auctioneer::share(Mission mission, const Rules& rules, const std::vector<std::string>& team,
                          std::uint64_t number) {
  Board board = open_board(std::move(mission), rules, team);
  board.edition = {.mission = std::max(number, state_->caller.latest_mission + 1),
                   .chair = state_->caller.link().name()};
  return state_->run(std::move(board));
}

Outcome Auctioneer::update(const Update& update) {
  if (!state_->board) {
    throw InputError("there is no mission to update");
  }
  state_->catch_up();
  return state_->run(updated(*state_->board, update), update);
}

}  // namespace weft::auction
