#include "samples.hpp"

#include <algorithm>

namespace weft::trials {

double Samples::percentile(std::size_t percent) const {
  std::vector<double> sorted = times_;
  std::ranges::sort(sorted);
  const std::size_t rank = (sorted.size() * percent + 99) / 100;
  return rank == 0 ? 0 : sorted[rank - 1];
}

}  // namespace weft::trials
