#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace weft::generator {

struct RailSize {
  std::size_t blocks = 10;
  std::size_t arms = 2;
  std::size_t requests = 10;
};

/// The domain of the generated problems. It has the names and durations of the T-HTN paper's, so the
/// problems suit that one too.
std::string_view rail_domain();

/// A straight rail with the arms spread along it. Some arm can reach both ends of each request, so the
/// problem has a plan. Throws InputError where the arms do not fit.
std::string rail_problem(const RailSize& size, std::uint64_t seed);

}  // namespace weft::generator
