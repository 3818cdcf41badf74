#pragma once

namespace weft::test {

/// The sanitizers reserve terabytes, so their programs cannot start under a cap on address space.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

}  // namespace weft::test
