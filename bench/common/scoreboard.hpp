#pragma once

// What the seeded experiments share: means with their uncertainty, and the lines for the targets.

#include <chrono>
#include <string>
#include <vector>

namespace weft::experiments {

class Sample {
 public:
  void add(double value) { values_.push_back(value); }

  std::size_t count() const { return values_.size(); }
  double mean() const;
  double standard_error() const;
  /// Half of the 95% confidence interval, by the normal approximation.
  double margin() const { return 1.96 * standard_error(); }
  /// "0.85 ± 0.02", with that margin.
  std::string with_interval(int decimals) const;

 private:
  std::vector<double> values_;
};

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
