#pragma once

#include <string>
#include <vector>

namespace weft::experiments {

/// Measurements, and how sure their mean is.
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
  /// The same with the standard error.
  std::string with_error(int decimals) const;

 private:
  std::vector<double> values_;
};

}  // namespace weft::experiments
