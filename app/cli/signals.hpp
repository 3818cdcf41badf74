#pragma once

#include <atomic>

namespace weft::cli {

/// A closed pipe or a file size limit then fails the write, which can be reported.
void ignore_write_signals();

/// From now on the first Ctrl-C raises the flag that this returns, and a second ends the process.
const std::atomic<bool>& catch_interrupt();

/// From now on Ctrl-C and SIGTERM raise the flag, however often they come: a supervisor may send several.
const std::atomic<bool>& catch_termination();

}  // namespace weft::cli
