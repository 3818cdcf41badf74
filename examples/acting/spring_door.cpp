#include "spring_door.hpp"

#include <algorithm>
#include <array>

#include "crew.hpp"

namespace weft::examples {
namespace {

using acting::Outcome;
using acting::Steps;

constexpr int nowhere = -1;
constexpr std::size_t most_doors = 12;
/// A bit for each.
using Rooms = unsigned;

struct Porter {
  int number = 0;
  int room = 0;
  int box = 0;  ///< Its room, or nowhere while it is carried.
  int carrier = nowhere;
  std::array<int, most_doors> is_open{};
  std::array<int, most_doors> holder{};  ///< The number of a robot plus 1, or 0.

  bool carries() const { return carrier == number; }
  bool holds(std::size_t door) const { return holder.at(door) == number + 1; }
};

std::string name_of(int robot) {
  return "r" + std::to_string(robot);
}

int number_of(const std::string& robot) {
  return robot.back() - '0';
}

/// Nowhere if the door is not in that room.
int beyond(const Door& door, int room) {
  if (room == door.first) {
    return door.second;
  }
  return room == door.second ? door.first : nowhere;
}

Rooms with(Rooms rooms, int room) {
  return rooms | 1U << room;
}

/// The doors of a room that lead on to the goal without a return to one of the `passed`.
std::vector<std::size_t> ways(const Building& building, int room, int goal, Rooms passed) {
  std::vector<std::size_t> found;
  for (std::size_t door = 0; door < building.doors.size() && room != goal; ++door) {
    const int next = beyond(building.doors[door], room);
    if (next != nowhere && with(passed, next) != passed &&
        (next == goal || !ways(building, next, goal, with(passed, room)).empty())) {
      found.push_back(door);
    }
  }
  return found;
}

/// Its methods refer to it, so it stays where it is.
class PorterDomain {
 public:
  PorterDomain(const Building& building, int own_number) : building_(building) {
    for (int robot = 0; robot < std::ssize(building.robots); ++robot) {
      if (robot != own_number) {
        others_.push_back(name_of(robot));
      }
    }
    add_commands();
    add_news();
    add_walking();
    add_helping();
    add_carrying();
  }
  PorterDomain(const PorterDomain&) = delete;
  PorterDomain& operator=(const PorterDomain&) = delete;

  acting::Call delegated_job() const { return carry_to_(building_.target).by(others_); }

  acting::Domain<Porter> domain;

 private:
  /// `effect` says whether the command is possible, and then does it.
  template <class... Types>
  acting::Command<Types...> command(const std::string& name, auto cost, auto effect) {
    return domain.command<Types...>(name, [this, cost, effect](Porter& porter, Random& luck, Types... args) {
      return Outcome{luck.fraction() >= building_.failure_share && effect(porter, args...), cost(args...)};
    });
  }

  void add_commands() {
    const auto brief = [](auto... /*args*/) { return 1.0; };
    open_ = command<std::size_t>(
        "open", brief, [](Porter& porter, std::size_t door) { return (porter.is_open.at(door) = 1) != 0; });
    hold_ = command<std::size_t>("hold", brief, [](Porter& porter, std::size_t door) {
      return !porter.carries() && (porter.holder.at(door) = porter.number + 1) != 0;
    });
    let_go_ = command<std::size_t>(
        "let_go", brief, [](Porter& porter, std::size_t door) { return (porter.holder.at(door) = 0) == 0; });
    pass_ = command<std::size_t>(
        "pass", [this](std::size_t door) { return 1.0 * building_.doors.at(door).length; },
        [this](Porter& porter, std::size_t index) {
          const Door& door = building_.doors[index];
          const bool can_pass =
              door.has_spring ? !porter.carries() || porter.holder[index] != 0 : porter.is_open[index] != 0;
          porter.room = can_pass ? beyond(door, porter.room) : porter.room;
          return can_pass;
        });
    lift_ = command("lift", brief, [](Porter& porter) {
      porter.carrier = porter.number;
      return std::exchange(porter.box, nowhere) == porter.room;
    });
    put_down_ = command("put_down", brief, [](Porter& porter) {
      porter.box = porter.room;
      return std::exchange(porter.carrier, nowhere) == porter.number;
    });
  }

  void add_news() {
    opened_ = domain.news<std::size_t>("opened", [](Porter& porter, const std::string& /*from*/,
                                                    std::size_t door) { porter.is_open.at(door) = 1; });
    holding_ = domain.news<std::size_t, bool>(
        "holding", [](Porter& porter, const std::string& from, std::size_t door, bool holds) {
          porter.holder.at(door) = holds ? number_of(from) + 1 : 0;
        });
    box_is_ = domain.news<int>(
        "box_is", [](Porter& porter, const std::string& /*from*/, int room) { porter.box = room; });
  }

  void add_walking() {
    domain.method(
        go_, "stay", [](const Porter& porter, int goal, Rooms /*passed*/) { return porter.room == goal; },
        [](Porter& /*porter*/, int /*goal*/, Rooms /*passed*/) -> Steps { co_return; });
    domain.methods(
        go_, "through",
        [this](const Porter& porter, int goal, Rooms passed) {
          return ways(building_, porter.room, goal, passed);
        },
        [this](Porter& porter, int goal, Rooms passed, std::size_t door) -> Steps {
          const Rooms behind = with(passed, porter.room);
          co_await cross_(door);
          co_await go_(goal, behind);
        });

    const auto needs_help = [this](const Porter& porter, std::size_t door) {
      return building_.doors[door].has_spring && porter.carries();
    };
    domain.method(cross_, "alone", std::not_fn(needs_help),
                  [this](Porter& porter, std::size_t door) -> Steps {
                    if (!building_.doors[door].has_spring && porter.is_open[door] == 0) {
                      co_await open_(door).tries(2);
                      co_await opened_(door);
                    }
                    co_await pass_(door).tries(2);
                  });
    domain.method(cross_, "with_help", needs_help, [this](Porter& porter, std::size_t door) -> Steps {
      co_await hold_door_(door).by(others_);
      const std::string helper = name_of(porter.holder[door] - 1);
      co_await pass_(door).tries(2);
      co_await free_hands_().by(helper).may_fail();
    });
  }

  void add_helping() {
    domain.method(free_hands_, "let_all_go", [this](Porter& porter) -> Steps {
      for (std::size_t door = 0; door < building_.doors.size(); ++door) {
        if (porter.holds(door)) {
          co_await let_go_(door).tries(2);
          co_await holding_(door, false);
        }
      }
    });
    const auto sides = [this](const Porter& /*porter*/, std::size_t door) {
      return std::vector{building_.doors.at(door).first, building_.doors[door].second};
    };
    domain.methods(hold_door_, "from", sides,
                   [this](Porter& /*porter*/, std::size_t door, int room) -> Steps {
                     co_await free_hands_();
                     co_await go_(room, 0);
                     co_await hold_(door).tries(2);
                     co_await holding_(door, true);
                   });
  }

  void add_carrying() {
    domain.method(
        carry_to_, "fetch_and_carry",
        [](const Porter& porter, int /*target*/) { return porter.box != nowhere; },
        [this](Porter& porter, int target) -> Steps {
          co_await free_hands_();
          co_await go_(porter.box, 0);
          co_await lift_().tries(2);
          co_await box_is_(nowhere);
          const bool has_arrived = co_await go_(target, 0).may_fail();
          co_await put_down_().tries(2);
          co_await box_is_(porter.room);
          if (!has_arrived) {
            co_await acting::fail("the box is not there yet");
          }
        });
  }

  const Building& building_;
  std::vector<std::string> others_;
  acting::Command<std::size_t> open_;
  acting::Command<std::size_t> hold_;
  acting::Command<std::size_t> let_go_;
  acting::Command<std::size_t> pass_;
  acting::Command<> lift_;
  acting::Command<> put_down_;
  acting::News<std::size_t> opened_;
  acting::News<std::size_t, bool> holding_;
  acting::News<int> box_is_;
  acting::Task<int, Rooms> go_ = domain.task<int, Rooms>("go");
  acting::Task<std::size_t> cross_ = domain.task<std::size_t>("cross");
  acting::Task<std::size_t> hold_door_ = domain.task<std::size_t>("hold_door");
  acting::Task<> free_hands_ = domain.task("free_hands");
  acting::Task<int> carry_to_ = domain.task<int>("carry_to");
};

}  // namespace

Building random_building(std::uint64_t problem) {
  Random random(problem);
  const auto pick = [&](int count) {
    return static_cast<int>(random.below(static_cast<std::size_t>(count)));
  };
  const int rooms = 3 + pick(5);
  Building building;
  for (int room = 1; room < rooms; ++room) {
    const int neighbour = pick(room);
    building.doors.push_back({neighbour, room, 2 + pick(5), pick(2) == 0});
    if (const int another = pick(room); another != neighbour) {
      building.doors.push_back({another, room, 2 + pick(5), pick(2) == 0});
    }
  }
  std::generate_n(std::back_inserter(building.robots), 2 + pick(2), [&] { return pick(rooms); });
  building.box = pick(rooms);
  building.target = (building.box + 1 + pick(rooms - 1)) % rooms;
  return building;
}

acting::Result relocate_box(const Building& building, const acting::Options& options) {
  std::deque<PorterDomain> domains;
  Crew crew;
  for (int number = 0; const int room : building.robots) {
    crew.add(name_of(number), domains.emplace_back(building, number).domain,
             Porter{number, room, building.box}, options);
    ++number;
  }
  const PorterDomain& managing = domains.emplace_back(building, nowhere);
  return crew.await(*crew.add("manager", managing.domain, Porter{}, options).start(managing.delegated_job()));
}

}  // namespace weft::examples
