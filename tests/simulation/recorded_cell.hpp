#pragma once

#include <map>
#include <string>
#include <vector>

#include <weft/simulation/cell.hpp>

namespace weft::test {

/// Everything goes as planned, and nothing new is asked for.
inline constexpr simulation::Options calm{
    .late_share = 0, .early_share = 0, .failure_share = 0, .outages = false, .makes_up_requests = false};

Model example_model(const std::string& name);

/// A simulated cell with a scheduler that has planned the model, and a record of what becomes of its jobs.
struct RecordedCell {
  RecordedCell(Model given, const simulation::Options& options);
  RecordedCell(const RecordedCell&) = delete;
  RecordedCell& operator=(const RecordedCell&) = delete;

  void run_until(int units) { cell.run_until(scheduler, Time::units(units)); }
  /// Takes up the ledger with a new scheduler and a new cell.
  void restart(const simulation::Options& options);

  std::size_t count(Status status) const;
  std::vector<Commitment> actions(Phase phase) const;

  Model model;
  Scheduler scheduler;
  simulation::Cell cell;
  std::map<JobNumber, JobPtr> jobs;  ///< As they were last, those that are over among them.
  std::size_t outages = 0;

 private:
  void start_recording();
  bool was_down_ = false;
};

}  // namespace weft::test
