#pragma once

#include <atomic>

namespace weft::cli {

/// A closed pipe or a file size limit then fails the write, which can be reported.
void ignore_write_signals();

/// From now on the first Ctrl-C raises the flag that this returns, and a second ends the process.
const std::atomic<bool>& catch_interrupt();

}  // namespace weft::cli
