#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include <weft/core/hash.hpp>

namespace weft {

/// Seeded random numbers. The standard distributions differ between libraries, and a seed must give
/// the same plan everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : key_(mix(0, seed)) {}

  std::uint64_t bits() { return mix(key_, counter_++); }
  /// One of 0 to count - 1, for a count that fits in 32 bits.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(((bits() >> 32U) * count) >> 32U); }
  /// In [0, 1).
  double fraction() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  template <class Items>
  void shuffle(Items& items) {
    const auto first = items.begin();
    for (std::size_t count = items.size(); count > 1; --count) {
      std::swap(first[static_cast<std::ptrdiff_t>(count - 1)],
                first[static_cast<std::ptrdiff_t>(below(count))]);
    }
  }

 private:
  std::uint64_t key_;
  std::uint64_t counter_ = 0;
};

}  // namespace weft
