#pragma once

#include <chrono>
#include <cstddef>
#include <vector>

namespace weft::trials {

class Stopwatch {
 public:
  double milliseconds() const {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began_).count();
  }

 private:
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

/// Wall times, in milliseconds.
class Samples {
 public:
  void add(double milliseconds) { times_.push_back(milliseconds); }

  /// Adds the time that the call takes, and returns its result.
  template <class Call>
  auto time(const Call& call) {
    const Stopwatch watch;
    auto result = call();
    add(watch.milliseconds());
    return result;
  }

  std::size_t count() const { return times_.size(); }
  /// The least time that so many in a hundred do not exceed. 0 without samples.
  double percentile(std::size_t percent) const;

 private:
  std::vector<double> times_;
};

}  // namespace weft::trials
