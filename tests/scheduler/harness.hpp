#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <weft/scheduler/scheduler.hpp>

#include "support/models.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {

/// A scheduler with the rail plug-in that has planned its model. Every plan that it shows is validated.
class Planned {
 public:
  explicit Planned(Model model, const SearchOptions& options = {});
  Planned(std::string_view domain, std::string_view problem) : Planned(read_model(domain, problem)) {}

  /// Submits `(task args...)` with a window.
  std::optional<Refusal> submit(const std::string& name, const std::vector<std::string>& call, double release,
                                double due, Objective objective = Objective::makespan);

  Progress improve(const SearchOptions& options = {});

  const Model& model() const { return scheduler_.model(); }
  const Plan& plan() const { return plan_; }
  double makespan() const { return plan_.makespan().to_number(); }
  /// "3 glide a0 s1" for each action.
  std::vector<std::string> lines() const;
  /// The only action whose name and arguments begin so.
  const PlannedAction& action(std::string_view call) const;
  double start(std::string_view call) const { return action(call).start.to_number(); }
  double end(std::string_view call) const { return action(call).end().to_number(); }
  double finish(std::string_view request) const;
  /// "r1 is impossible: cause" or "r1 is unplanned: cause" for each request that is left out.
  std::vector<std::string> refusals() const;

 private:
  std::string call_of(const PlannedAction& action) const;

  Scheduler scheduler_;
  Plan plan_;
};

}  // namespace weft::test
