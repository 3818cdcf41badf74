#pragma once

#include <weft/core/random.hpp>

#include "floor.hpp"

namespace weft::improve {

/// Random changes to a solution. Most of them start from a turn on a critical path, since no other can
/// shorten the plan at once.
class Moves {
 public:
  Moves(const Sketch& sketch, Random& random);

  /// Call with the pass of each solution that becomes the current one. The path leads to the last end or,
  /// if `anywhere`, to that of a late or random group.
  void follow(std::span<const Turn> turns, bool anywhere);
  /// Takes a copy of the current solution.
  void change(Solution& solution);

 private:
  /// Shares of the moves. The rest relocate a group as it is.
  struct Mix {
    double critical;  ///< Of the turns that are picked.
    double reversals;
    double shifts;
    double exchanges;
    double variations;
    double varied_relocations;
  };

  // Swapping neighbours on the path is the move for machines. Where travel counts, the route matters more.
  static constexpr Mix for_machines{0.7, 0.5, 0.05, 0.07, 0.12, 0.18};
  static constexpr Mix for_movers{0.3, 0.03, 0.08, 0.25, 0.06, 0.3};

  struct Arc {
    std::size_t from;
    std::size_t to;
  };

  std::size_t pick_turn(std::size_t count);
  std::size_t near(std::size_t position, std::size_t count);
  bool vary(Solution& solution, GroupId id);
  void reverse_arc(std::vector<GroupId>& order);
  void shift(std::vector<GroupId>& order, std::size_t from);
  void relocate(std::vector<GroupId>& order, std::size_t from);
  void exchange(Solution& solution, std::size_t first);
  void take_over(Solution& solution, GroupId id, const Visit& model);

  const Sketch& sketch_;
  Random& random_;
  Mix mix_;
  std::vector<std::size_t> path_;
  std::vector<Arc> arcs_;  ///< Of the path, between different requests.
};

}  // namespace weft::improve
