#pragma once

#include <cstdint>

namespace weft {

/// Folds a number into a hash so that every input bit affects every output bit. Searches take equal
/// hashes for equal states, which a cheaper combiner would not justify.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t number) {
  std::uint64_t bits = (hash ^ (hash >> 29U)) * 0xD6E8FEB86659FD93U + number + 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

}  // namespace weft
