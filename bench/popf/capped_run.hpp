#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace weft::popf {

struct Caps {
  /// Of CPU time, so that a busy machine takes nothing from a planner. One that sleeps is stopped after
  /// `patience` times as long.
  unsigned seconds = 30;
  unsigned mebibytes = 5120;  ///< Of address space.

  static constexpr unsigned patience = 4;
};

enum class Ending : std::uint8_t { success, failure, out_of_time, out_of_memory };

struct Usage {
  Ending ending = Ending::failure;
  double wall_seconds = 0;
  double cpu_seconds = 0;
  double peak_mebibytes = 0;
};

/// The files STEM.out and STEM.err, which take a program's output.
struct Logs {
  std::filesystem::path stem;

  std::filesystem::path out() const { return stem.string() + ".out"; }
  std::filesystem::path err() const { return stem.string() + ".err"; }
};

/// Runs a program to its end, without a shell. The first word is its path.
Usage run_capped(std::vector<std::string> command, const Caps& caps, const Logs& logs);

}  // namespace weft::popf
