#pragma once

// The engine's front door: give it a model, submit requests, read the plan, tell it what happens.
//
// Offline, `plan_all`, `improve` and `plan` are all there is to call. Any other call that is not const, also
// a quote, makes the scheduler live for good: it then keeps a Ledger of the state that holds and of what it
// has committed to, and plans from there.
//
// Each change is whole or not at all: where a call refuses or throws, the ledger is as it was. One thread at
// a time may use a scheduler, also for its const members; only an Improvement runs beside it.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include <weft/core/model.hpp>
#include <weft/core/objective.hpp>
#include <weft/core/plan.hpp>
#include <weft/core/progress.hpp>
#include <weft/core/stop.hpp>
#include <weft/plugin/plugin.hpp>
#include <weft/scheduler/messages.hpp>

namespace weft {

struct SearchOptions {
  Objective objective = Objective::makespan;
  /// How many placements of a request are compared before the best is committed.
  std::size_t option_cap = 64;
  std::uint64_t seed = 0;
  std::size_t memory_bytes = std::size_t{2048} << 20U;
  Stop stop;

  /// For `improve`. It counts steps, not seconds: 0 does nothing, and 10 is ten times the default.
  double effort = 1;
  std::size_t threads = 0;  ///< 0 for one on each core. The plan does not depend on it.
  std::function<void(const Progress&)> on_progress;
};

/// A search for a better future on a copy of a scheduler's ledger, for another thread to run.
class Improvement {
 public:
  Improvement(Improvement&& other) noexcept;
  Improvement& operator=(Improvement&& other) noexcept;
  ~Improvement();

  /// Returns whether it has a better plan to offer. After `Adoption::stale` it only fits what it has found to
  /// the newer plan, which is far quicker.
  bool search(const SearchOptions& options = {});
  /// The jobs that adopting it would change, for `Store::prepare`.
  std::span<const JobPtr> jobs() const;

 private:
  friend class Scheduler;
  struct State;
  explicit Improvement(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

enum class Adoption : std::uint8_t {
  adopted,
  stale,  ///< The plan has changed in the meantime. The improvement has the new one now: search again.
};

class Scheduler {
 public:
  /// Plans nothing yet. Throws InputError where a plug-in is missing or does not fit the model.
  explicit Scheduler(Model model, plugin::Plugins plugins = {});
  /// Takes up a ledger, and has the same plan. It must come from a scheduler with the same model, or from a
  /// store, which checks that. Throws InputError where its numbers are not those that it gave out.
  Scheduler(Model model, plugin::Plugins plugins, Ledger ledger);
  Scheduler(Scheduler&& other) noexcept;
  Scheduler& operator=(Scheduler&& other) noexcept;
  ~Scheduler();

  /// What `plan` is a plan for. Once live, it has the state that holds now and the requests that are not
  /// over, and the reference is good until the next call that is not const.
  const Model& model() const;
  /// Each action that is not past, at its earliest time. The validator has passed it; otherwise this throws
  /// Fault.
  Plan plan() const;

  /// Plans all requests of the model afresh, and tries other orders if one does not fit. The plan lists
  /// those that are left out. Throws InputError once the scheduler is live.
  void plan_all(const SearchOptions& options = {});
  /// Searches for a better plan as a whole, and first for one with room for requests that were refused
  /// without proof. At the stop it keeps the best so far. A model without time is left as it is, and has no
  /// value.
  Progress improve(const SearchOptions& options = {});

  /// Fits a request in among the planned ones. Throws InputError where its name is taken, or it does not fit
  /// the model.
  Answer submit(const Submission& submission, const SearchOptions& options = {});
  /// What `submit` would answer. Changes nothing.
  Answer quote(const Submission& submission, const SearchOptions& options = {});
  /// A request that is underway goes on to its next safe point, if it has one. One that has been canceled
  /// can be canceled again.
  std::optional<Rejection> cancel(std::string_view request, const SearchOptions& options = {});
  /// Takes all of the events in order, or none. Throws InputError where a name does not fit the model.
  std::optional<Rejection> report(std::span<const Event> events, const SearchOptions& options = {});
  std::optional<Rejection> report(const Event& event, const SearchOptions& options = {});

  /// The actions that may start now. The validator has passed the plan that they are from.
  std::vector<Order> dispatch();
  /// The actions that have started, and have neither finished nor failed.
  std::vector<Order> running();
  Time now() const;
  /// Knows the requests of the ledger, and the last thousand that have left it.
  std::optional<Standing> standing(std::string_view request);
  /// Of the requests of the ledger, in the order of their arrival.
  std::vector<Standing> standings();

  const Ledger& ledger();
  /// The journal hears of each change before the call that made it returns. If it throws, the change is
  /// undone and the exception passed on.
  void set_journal(std::function<void(const Change&)> journal);

  Improvement begin_improvement();
  /// For an improvement whose search has just succeeded.
  Adoption adopt(Improvement& improvement);

 private:
  friend struct Backstage;
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft
