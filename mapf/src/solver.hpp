#pragma once

// The stages of a call, cheapest first. Each may end it.
//
//   1. Shunting finds first routes in time proportional to their moves. On lines and rings it is exact.
//   2. Where it gets stuck, a search that only counts the movers on each side of one finds the way past
//      them, or proves that there is none.
//   3. Conflict-Based Search looks for cheaper routes, or for the first, and raises the lower bound.
//   4. Failing that, a search over the configurations of all movers finds routes or runs out of them: one
//      move at a time, which keeps routes short, and then by joint steps, which serves large crowds.
//
// Stages 1, 2 and 4 ignore time, which decides nothing about whether routes exist: all reservations end,
// and a mover can wait for that. The one exception is a mover that slips through the start of another
// before that one gets there. Where this may be possible, only stage 3 can prove `no_solution`.
//
// That is under the rail rule. step_solver.hpp puts the same searches together for `Rule::steps`.

#include <optional>
#include <variant>

#include "conflict_search.hpp"
#include "instance.hpp"
#include "joint_search.hpp"
#include "passing.hpp"
#include "path_search.hpp"
#include "polish.hpp"
#include "shunting.hpp"
#include "tracks.hpp"
#include "yard.hpp"

namespace weft::mapf {

class Solver {
 public:
  using Outcome = std::variant<Routes, Blockage>;

  explicit Solver(Network network);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() = default;

  Network& network() { return network_; }
  const Tracks& tracks() const { return tracks_; }

  Outcome solve(const Instance& instance);

 private:
  Outcome solve_on_rail(const Instance& instance);
  JointVerdict search_configurations(const Instance& instance);
  Routes improve(const Instance& instance, Routes routes);
  Outcome solve_from_nothing(const Instance& instance);
  ConflictSearch::Result search_conflicts(const Instance& instance, Time to_beat);
  Routes finish(const Instance& instance, const Routes& routes, Time bound);
  /// A proof that ignores time.
  std::optional<Blockage> refute(const Instance& instance);

  Network network_;
  Tracks tracks_;
  Yard yard_;
  Passing passing_;
  Shunter shunter_;
  PathSearch path_search_;
  Splitter splitter_;
  ConflictSearch conflict_search_;
  Polisher polisher_;
};

}  // namespace weft::mapf
