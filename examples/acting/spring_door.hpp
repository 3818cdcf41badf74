#pragma once

// Spring Door (Li, Patra and Nau, section 6.2). A manager has a robot carry a box to another room. A spring
// door stays open only while it is held, so the carrier in turn asks another robot to hold it.

#include <weft/acting/actor.hpp>

namespace weft::examples {

struct Door {
  int first = 0;  ///< The rooms that it joins.
  int second = 0;
  int length = 1;  ///< The seconds from the middle of one to that of the other.
  bool has_spring = false;
};

struct Building {
  std::vector<Door> doors;
  std::vector<int> robots;  ///< The room of each.
  int box = 0;
  int target = 0;
  double failure_share = 0.04;
};

/// 3 to 7 rooms and 2 or 3 robots. Half of the doors have springs.
Building random_building(std::uint64_t problem);

/// The result of the manager's task. All agents have these options.
acting::Result relocate_box(const Building& building, const acting::Options& options);

}  // namespace weft::examples
