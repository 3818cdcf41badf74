#pragma once

#include <chrono>
#include <string>

#include "common/sample.hpp"

namespace weft::experiments {

class Scoreboard {
 public:
  void check(const std::string& target, const std::string& figure, bool is_met);
  /// Prints a line for each target, and returns the exit code.
  int finish() const;

 private:
  std::string lines_;
  bool has_missed_ = false;
};

template <class Work>
double seconds_for(const Work& work) {
  const auto began = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace weft::experiments
