#pragma once

#include <cstddef>
#include <functional>

namespace weft::improve {

/// Runs `job(0)` to `job(count - 1)` on up to `threads` threads, or one for each core if that is 0. Jobs must
/// share nothing that changes. Rethrows the exception of the first that had one.
void run_side_by_side(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& job);

}  // namespace weft::improve
