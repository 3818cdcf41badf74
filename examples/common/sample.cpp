#include "sample.hpp"

#include <cmath>
#include <numeric>

#include <fmt/core.h>

namespace weft::experiments {

double Sample::mean() const {
  return std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(count());
}

double Sample::standard_error() const {
  const double centre = mean();
  double squares = 0;
  for (const double value : values_) {
    squares += (value - centre) * (value - centre);
  }
  return count() < 2 ? 0 : std::sqrt(squares / static_cast<double>((count() - 1) * count()));
}

std::string Sample::with_interval(int decimals) const {
  return fmt::format("{0:.{2}f} ± {1:.{2}f}", mean(), margin(), decimals);
}

std::string Sample::with_error(int decimals) const {
  return fmt::format("{0:.{2}f} ± {1:.{2}f}", mean(), standard_error(), decimals);
}

}  // namespace weft::experiments
