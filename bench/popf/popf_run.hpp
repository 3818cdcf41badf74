#pragma once

#include <filesystem>

#include "capped_run.hpp"

namespace weft::popf {

/// A run of POPF. It leaves STEM.json beside its logs, with what it used and a digest of the program, its
/// inputs and the caps.
struct PopfRun {
  std::filesystem::path program;
  std::filesystem::path domain;
  std::filesystem::path problem;
  Caps caps;
  Logs logs;

  Usage run() const;
  /// The recorded run if it had the same digest and its output is still there, or else a new one.
  Usage recall_or_run() const;
};

}  // namespace weft::popf
