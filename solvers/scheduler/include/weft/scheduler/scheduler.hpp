#pragma once

// The engine's front door: give it a model, submit requests, read the plan.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include <weft/core/model.hpp>
#include <weft/core/objective.hpp>
#include <weft/core/plan.hpp>
#include <weft/core/progress.hpp>
#include <weft/core/stop.hpp>
#include <weft/plugin/plugin.hpp>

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

class Scheduler {
 public:
  /// Plans nothing yet. Throws InputError where a plug-in is missing or does not fit the model.
  explicit Scheduler(Model model, plugin::Plugins plugins = {});
  Scheduler(Scheduler&& other) noexcept;
  Scheduler& operator=(Scheduler&& other) noexcept;
  ~Scheduler();

  const Model& model() const;

  /// Plans all requests of the model afresh, and tries other orders if one does not fit. The plan lists
  /// those that are left out.
  void plan_all(const SearchOptions& options = {});

  /// Searches for a better plan as a whole, and first for one with room for requests that were refused
  /// without proof. At the stop it keeps the best so far. A model without time is left as it is, and has no
  /// value.
  Progress improve(const SearchOptions& options = {});

  /// Adds a request to the model, and fits it in among the planned ones. A refusal leaves their actions
  /// as they were. Throws InputError where its name is taken.
  std::optional<Refusal> submit(Request request, const SearchOptions& options = {});

  /// Each action at its earliest time. The validator has passed it; otherwise this throws Fault.
  Plan plan() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft
