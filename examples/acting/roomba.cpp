#include "roomba.hpp"

#include <algorithm>
#include <cstdlib>

namespace weft::examples {
namespace {

using acting::Outcome;
using acting::Steps;

constexpr std::array<Cell, 4> headings{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Outcome spend(Roomba& roomba, Random& luck, int tenths, double failure_share) {
  const bool has_time = roomba.tenths_left >= tenths;
  const int spent = std::min(tenths, roomba.tenths_left);
  roomba.tenths_left -= spent;
  return {has_time && luck.fraction() >= failure_share, spent / 10.0};
}

Outcome drive(Roomba& roomba, Random& luck) {
  const Outcome outcome = spend(roomba, luck, 10, 0.04);
  if (const Cell step = headings.at(static_cast<std::size_t>(roomba.heading)); outcome.succeeded) {
    roomba.cell = {roomba.cell.x + step.x, roomba.cell.y + step.y};
  }
  return outcome;
}

Outcome rotate(Roomba& roomba, Random& luck, int quarters) {
  const Outcome outcome = spend(roomba, luck, 7, 0.02);
  roomba.heading = (roomba.heading + (outcome.succeeded ? quarters : 0)) % 4;
  return outcome;
}

bool leads_to(const Roomba& roomba, int quarters, Cell goal) {
  const Cell step = headings.at(static_cast<std::size_t>((roomba.heading + quarters) % 4));
  return step.x * (goal.x - roomba.cell.x) + step.y * (goal.y - roomba.cell.y) > 0;
}

std::vector<std::size_t> free_piles(const Roomba& roomba, PileSet set) {
  std::vector<std::size_t> piles;
  piles.reserve(most_piles);
  for (std::size_t pile = 0; pile < most_piles && roomba.tenths_left > 0; ++pile) {
    if ((set >> pile & 1U) != 0 && roomba.piles[pile].value > 0 && roomba.claims[pile] == 0) {
      piles.push_back(pile);
    }
  }
  return piles;
}

std::vector<std::size_t> nearest_pile(const Roomba& roomba, PileSet set) {
  const std::vector<std::size_t> piles = free_piles(roomba, set);
  const auto distance = [&](std::size_t pile) {
    const Cell cell = roomba.piles[pile].cell;
    return std::abs(cell.x - roomba.cell.x) + std::abs(cell.y - roomba.cell.y);
  };
  return piles.empty() ? piles : std::vector{std::ranges::min(piles, {}, distance)};
}

bool is_still_worth_it(const Roomba& roomba, std::size_t pile) {
  const unsigned lower_ranks = (1U << roomba.rank) - 1;
  return roomba.tenths_left > 0 && roomba.piles.at(pile).value > 0 &&
         (roomba.claims[pile] & lower_ranks) == 0;
}

unsigned bit_of(const std::string& robot) {
  return 1U << (static_cast<unsigned>(robot.back() - '0') % 10);
}

}  // namespace

Outcome RoombaDomain::take_dirt(Roomba& roomba, Random& luck, Piles& floor, std::size_t pile) {
  Outcome outcome = spend(roomba, luck, tenths_to_suck, 0.03);
  if (outcome.succeeded && floor.at(pile).cell == roomba.cell) {
    outcome.reward = std::exchange(floor[pile].value, 0);
    roomba.piles[pile].value = 0;
  }
  return outcome;
}

RoombaDomain::RoombaDomain(Tactic tactic, bool communicates) {
  const auto forward = domain.command("forward", drive);
  const auto turn = domain.command<int>("turn", rotate);
  const auto radio =
      domain.command("radio", [](Roomba& roomba, Random& luck) { return spend(roomba, luck, 1, 0); });
  suck = domain.command<std::size_t>("suck", [](Roomba& roomba, Random& luck, std::size_t pile) {
    return take_dirt(roomba, luck, roomba.piles, pile);
  });

  domain.news<std::size_t, int, int, int>(
      "dirt", [](Roomba& roomba, const std::string& /*from*/, std::size_t pile, int x, int y, int value) {
        roomba.piles.at(pile) = {{x, y}, value};
      });
  const auto cleaned = domain.news<std::size_t>(
      "cleaned",
      [](Roomba& roomba, const std::string& /*from*/, std::size_t pile) { roomba.piles.at(pile).value = 0; });
  const auto heading_for = domain.goal<std::size_t>(
      "heading_for",
      [](Roomba& roomba, const std::string& from, std::size_t pile) {
        roomba.claims.at(pile) |= bit_of(from);
      },
      [](Roomba& roomba, const std::string& from) {
        for (unsigned& claim : roomba.claims) {
          claim &= ~bit_of(from);
        }
      });

  const auto clean = domain.task<std::size_t>("clean");
  domain.method(clean, "drive_and_suck", [=, suck = suck](Roomba& roomba, std::size_t pile) -> Steps {
    while (is_still_worth_it(roomba, pile)) {
      const Cell goal = roomba.piles[pile].cell;
      if (roomba.cell == goal) {
        co_await suck(pile).may_fail();
      } else if (leads_to(roomba, 0, goal)) {
        co_await forward().may_fail();
      } else {
        co_await turn(leads_to(roomba, 1, goal) ? 1 : 3).may_fail();
      }
    }
  });

  clean_set = domain.task<PileSet>("clean_set");
  domain.method(
      clean_set, "rest", [](const Roomba& roomba, PileSet set) { return free_piles(roomba, set).empty(); },
      [](Roomba& /*roomba*/, PileSet /*set*/) -> Steps { co_return; });
  domain.methods(clean_set, "begin_with", tactic == Tactic::greedy ? nearest_pile : free_piles,
                 [=, clean_set = clean_set](Roomba& roomba, PileSet set, std::size_t pile) -> Steps {
                   if (communicates) {
                     co_await heading_for(pile);
                     co_await radio().may_fail();
                   }
                   co_await clean(pile);
                   if (communicates && roomba.piles[pile].value == 0) {
                     co_await cleaned(pile);
                   }
                   co_await clean_set(set & ~(1U << pile));
                 });
}

}  // namespace weft::examples
