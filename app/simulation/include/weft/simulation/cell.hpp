#pragma once

// A simulated cell: an executor for any model, with mishaps, and customers who keep it busy.
//
// It goes from event to event. It starts what `dispatch` lists and draws each action's fate then: when it
// ends, and whether it fails. The scheduler alone knows what runs, what is down and what is blocked; the
// cell keeps only what it means to do about them, and compares the two before each step. So others may use
// the scheduler between two runs, and it may come from a store.
//
// The same seed gives the same events, however the time is cut into runs, as long as nobody else changes
// the plan.

#include <cstdint>
#include <memory>

#include <weft/core/model.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::simulation {

/// Shares are of all actions, from 0 to 1.
struct Options {
  std::uint64_t seed = 0;
  double late_share = 0.25;   ///< These take up to 1.6 times as long as planned.
  double early_share = 0.15;  ///< These take as little as 0.7 times as long.
  double failure_share = 0.02;
  /// Whether a busy resource goes down now and then, one at a time.
  bool outages = true;
  /// Whether it submits requests like the problem's own, named sim-N, whenever few are pending.
  bool makes_up_requests = true;
};

class Cell {
 public:
  /// `model` is the one that was read from the domain and the problem, and need not outlive the cell. Throws
  /// InputError where the shares are not shares.
  explicit Cell(const Model& model, const Options& options = {});
  Cell(Cell&& other) noexcept;
  Cell& operator=(Cell&& other) noexcept;
  ~Cell();

  /// Advances the scheduler's clock to `until`, or less far if the search's stop comes first. Resources that
  /// are down at the first run come up after a while; those that others take down later are left to them.
  /// What the scheduler throws is passed on, and the cell can run again after it.
  void run_until(Scheduler& scheduler, Time until, const SearchOptions& search = {});

  /// About how long an action of the model takes, to set a pace by. One unit where none takes any time.
  Time typical_duration() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace weft::simulation
