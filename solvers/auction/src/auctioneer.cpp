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
  Outcome run(Board opening) {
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
        floor.board = *overtaken.call.board;
        floor.board.edition = {floor.board.edition.mission, floor.board.edition.term + 1,
                               caller.link().name()};
      }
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
  board.edition = {.mission = number, .chair = state_->caller.link().name()};
  return state_->run(std::move(board));
}

Outcome Auctioneer::update(const std::map<Label, Node::State>& changes) {
  if (!state_->board) {
    throw InputError("there is no mission to update");
  }
  Board board = *state_->board;
  for (const auto& [label, state] : changes) {
    const Node* node = board.find(label);
    if (node == nullptr || node->kind != Node::Kind::leaf) {
      throw InputError("the mission has no leaf with the label " + std::to_string(label.index()));
    }
    set_state(board, label, state);
  }
  ++board.world;
  return state_->run(std::move(board));
}

}  // namespace weft::auction
