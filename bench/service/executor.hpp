#pragma once

#include <map>

#include "line.hpp"

namespace weft::trials {

/// Carries out a plan one event at a time, and remembers what was acknowledged.
class Executor {
 public:
  void start(Line& line, const Dispatch& dispatch);
  /// Finishes the running action that is due first, so much later. Returns false where none runs.
  bool finish_next(Line& line, Time delay);
  /// Learns what runs, which after a kill may differ from what was acknowledged.
  void resume(std::span<const PlanEntry> plan, Time now);

  Time now() const { return now_; }
  const std::map<ActionNumber, Time>& started() const { return started_; }
  const std::map<ActionNumber, Time>& finished() const { return finished_; }

 private:
  Time now_;
  std::multimap<Time, ActionNumber> running_;
  std::map<ActionNumber, Time> started_;
  std::map<ActionNumber, Time> finished_;
};

}  // namespace weft::trials
