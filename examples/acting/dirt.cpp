#include "dirt.hpp"

#include "crew.hpp"

namespace weft::examples {
namespace {

using acting::Outcome;
using acting::Steps;

int below(int count, Random& random) {
  return static_cast<int>(random.below(static_cast<std::size_t>(count)));
}

Piles clustered_piles(int size, Random& random) {
  constexpr int side = 4;
  const Cell corner{below(size - side + 1, random), below(size - side + 1, random)};
  Piles piles;
  for (int index = 0; Pile & pile : piles) {
    pile = {{corner.x + index % side, corner.y + index / side},
            random.fraction() < 0.75 ? 1 + below(9, random) : 0};
    ++index;
  }
  return piles;
}

/// The real floor, and the roombas on it.
class Room {
 public:
  Room(const Floor& floor, const Strategy& strategy, const Piles& piles, Random& layout, std::uint64_t seed)
      : floor_(piles), luck_(seed), kind_(strategy.tactic, strategy.communicates) {
    for (int rank = 0; rank < floor.roombas; ++rank) {
      const Roomba roomba{
          rank, {below(floor.size, layout), below(floor.size, layout)}, below(4, layout), floor.seconds * 10};
      auto& actor = crew.add(
          "r" + std::to_string(rank), kind_.domain, roomba,
          {.rollouts = strategy.rollouts, .shuffle = true, .utility = acting::Utility::reward, .seed = seed});
      actor.bind(kind_.suck, [this](std::size_t pile) {
        return [this, pile,
                end = clock_.now() + messaging::Millis{100} * RoombaDomain::tenths_to_suck](Roomba& belief) {
          return clock_.now() < end ? std::nullopt
                                    : std::optional{RoombaDomain::take_dirt(belief, luck_, floor_, pile)};
        };
      });
      roombas.push_back(&actor);
    }
  }

  acting::Call clean_all() const { return kind_.clean_set(all_piles); }

  Crew crew;
  std::vector<acting::Actor<Roomba>*> roombas;

 private:
  Piles floor_;
  Random luck_;
  RoombaDomain kind_;
  messaging::Link& clock_ = crew.network().join("floor");
};

struct Drone {
  int size = 0;
  std::vector<std::string> roombas;
  Piles seen{};
};

struct DroneDomain {
  DroneDomain() {
    const auto fly_to = domain.command<int>("fly_to", [](Drone& /*drone*/, Random& luck, int /*quarter*/) {
      return Outcome{luck.fraction() >= 0.02, 2};
    });
    observe = domain.command<int>(
        "observe", [](Drone& /*drone*/, Random& /*luck*/, int /*quarter*/) { return Outcome{}; });
    const auto dirt = domain.news<std::size_t, int, int, int>("dirt", [](auto&&... /*unheard*/) {});
    const auto clean_set = domain.task<PileSet>("clean_set");
    search = domain.task("search");
    domain.method(search, "by_quarters", [=, observe = observe](Drone& drone) -> Steps {
      for (int quarter = 0; quarter < 4; ++quarter) {
        co_await fly_to(quarter).tries(3);
        co_await observe(quarter);
      }
      for (std::size_t pile = 0; pile < most_piles; ++pile) {
        const Pile seen = drone.seen[pile];
        co_await dirt(pile, seen.cell.x, seen.cell.y, seen.value);
      }
      co_await clean_set(all_piles).by(drone.roombas);
    });
  }

  acting::Domain<Drone> domain;
  acting::Command<int> observe;
  acting::Task<> search;
};

}  // namespace

Piles scattered_piles(int size, Random& random) {
  std::vector<Cell> cells;
  for (int index = 0; index < size * size; ++index) {
    cells.push_back({index % size, index / size});
  }
  random.shuffle(cells);
  Piles piles;
  for (std::size_t index = 0; index < most_piles; ++index) {
    piles[index] = {cells.at(index), 1 + below(9, random)};
  }
  return piles;
}

double collect_dirt(const Floor& floor, const Strategy& strategy, std::uint64_t problem, std::uint64_t seed) {
  Random layout(problem);
  const Piles piles = scattered_piles(floor.size, layout);
  Room room(floor, strategy, piles, layout, seed);
  std::vector<std::shared_ptr<acting::Assignment>> assignments;
  for (acting::Actor<Roomba>* roomba : room.roombas) {
    roomba->state().piles = piles;
    assignments.push_back(roomba->start(room.clean_all()));
  }
  double reward = 0;
  for (const auto& assignment : assignments) {
    reward += room.crew.await(*assignment).reward;
  }
  return reward;
}

double delegate_dirt(const Floor& floor, const Strategy& strategy, std::size_t rollouts_of_drone,
                     std::uint64_t problem, std::uint64_t seed) {
  Random layout(problem);
  const Piles piles = clustered_piles(floor.size, layout);
  Room room(floor, strategy, piles, layout, seed);
  Drone at_first{floor.size};
  for (const acting::Agent* roomba : room.roombas) {
    at_first.roombas.push_back(roomba->name());
  }
  const DroneDomain kind;
  auto& drone = room.crew.add(
      "drone", kind.domain, at_first,
      {.rollouts = rollouts_of_drone, .shuffle = true, .utility = acting::Utility::reward, .seed = seed});
  drone.bind(kind.observe, [&piles](int quarter) {
    return [&piles, quarter](Drone& belief) {
      for (std::size_t pile = 0; pile < most_piles; ++pile) {
        if (const Cell cell = piles[pile].cell;
            2 * cell.x / belief.size + 2 * (2 * cell.y / belief.size) == quarter) {
          belief.seen[pile] = piles[pile];
        }
      }
      return std::optional{Outcome{.cost = 0}};
    };
  });
  return room.crew.await(*drone.start(kind.search())).reward;
}

}  // namespace weft::examples
