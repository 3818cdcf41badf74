#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <weft/scheduler/history.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "support/rail_cells.hpp"

namespace weft::test {

inline Time at(double units) {
  return Time::from_number(units).value();
}

/// "glide a0 s1"
std::string call_of(const Order& order);
/// "3 glide a0 s1" for each action.
std::vector<std::string> lines_of(const Model& model, const Plan& plan);
/// A request for a new tray, named after it, in a RailCell.
Submission delivery(const std::string& name, int from, int to);
Model example(const std::string& name);

/// A live scheduler that is audited after each change: the validator passes its plan, its journal adds up to
/// its ledger, and a scheduler made from that ledger has the same plan.
class Shift {
 public:
  explicit Shift(const Model& model);
  explicit Shift(const RailCell& cell) : Shift(cell.model()) {}
  Shift(const Shift&) = delete;
  Shift& operator=(const Shift&) = delete;

  Scheduler& scheduler() { return scheduler_; }
  Answer submit(const Submission& submission);
  /// These give the cause of a rejection, and else nothing.
  std::string cancel(std::string_view request);
  std::string report(const std::vector<Event>& events);
  void audit();

  // Each of these throws where it is rejected.
  void clock(double time) { insist(event::Clock{at(time)}); }
  void insist(const Event& event);
  /// Starts the one action on offer whose call begins so.
  ActionNumber start(std::string_view call);
  void finish(ActionNumber action, double time);
  /// Carries the plan out punctually, except for an action that is stuck. Starts nothing at `time` itself.
  void run_until(double time, ActionNumber stuck = {});
  void run_to_the_end() { run_until(1'000'000); }

  std::vector<std::string> lines() { return lines_of(scheduler_.model(), scheduler_.plan()); }
  std::vector<std::string> offers();
  Standing standing(std::string_view request) { return scheduler_.standing(request).value(); }
  Status status(std::string_view request) { return standing(request).job->status; }
  double finish_of(std::string_view request) { return standing(request).finish.value().to_number(); }
  /// What an attribute holds now.
  std::string attribute(std::string_view owner, std::string_view name);
  History history();
  std::size_t changes() const { return changes_; }

 private:
  Model original_;
  Scheduler scheduler_;
  Ledger copy_;
  std::vector<JobPtr> over_;
  std::size_t changes_ = 0;
};

}  // namespace weft::test
