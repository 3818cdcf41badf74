#pragma once

// Runs the planners on a problem, one process at a time, and judges their plans by the same rules.

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "problems.hpp"
#include "results.hpp"

namespace weft::popf {

struct ContestOptions {
  std::filesystem::path weft;
  std::filesystem::path popf;  ///< Empty to leave it out,
  std::filesystem::path val;   ///< and this too.
  std::filesystem::path out;
  Caps caps;
  bool reuse = false;
};

class Contest {
 public:
  explicit Contest(ContestOptions options) : options_(std::move(options)) {}

  /// Leaves the twin and all output in OUT/runs/NAME.
  Row run(const Instance& instance) const;

 private:
  std::filesystem::path folder(const Instance& instance) const {
    return options_.out / "runs" / instance.name;
  }
  Result run_weft(const Instance& instance, const std::string& label,
                  const std::vector<std::string>& flags) const;
  Result run_popf(const Instance& instance) const;
  std::string ask_val(const Instance& instance, const Logs& planner, const std::string& plan) const;

  ContestOptions options_;
};

}  // namespace weft::popf
