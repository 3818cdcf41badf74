#pragma once

#include <functional>
#include <string>

#include "commands.hpp"

namespace weft::cli {

/// What the commands that make a plan have in common: the clock, and where and how the plan goes.
class PlanOutput {
 public:
  /// Starts the clock. Throws InputError now where the plan could not be written later.
  explicit PlanOutput(const PlanCommand& command, std::vector<std::filesystem::path> further_inputs = {});

  /// With the time limit and Ctrl-C as the stop.
  SearchOptions search_options() const;
  /// Names what is unplanned, writes the plan if that allows, and reports it with the remark.
  Exit finish(const Model& model, const Plan& plan, const std::string& remark,
              const std::function<std::string(std::string)>& amend = std::identity{}) const;

 private:
  const PlanCommand& command_;
  Stop::Clock::time_point began_ = Stop::Clock::now();
};

}  // namespace weft::cli
