#pragma once

#include <thread>

#include <weft/simulation/cell.hpp>

#include "desk.hpp"
#include "improver.hpp"

namespace weft::service {

/// Keeps a simulated cell in step with the wall clock. Where the machine cannot keep up, the cell runs
/// slower.
class Simulator {
 public:
  Simulator(Desk& desk, Improver& improver, const Options& options, io::Log& log);

 private:
  void run(const std::stop_token& stop);
  void advance(Clock::time_point deadline);

  Desk& desk_;
  Improver& improver_;
  io::Log& log_;
  simulation::Cell cell_;
  double speed_;
  double owed_ = 0;  ///< Model time that has not been simulated yet.
  std::jthread thread_;
};

}  // namespace weft::service
