#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "scoreboard.hpp"

namespace weft::experiments {

struct Setting {
  std::size_t runs = 0;  ///< For each row.
  std::uint64_t seed = 0;
  std::filesystem::path data;
};

/// Prints its table and notes its targets.
using Experiment = void (*)(const Setting&, Scoreboard&);

struct Suite {
  std::string name;
  std::size_t usual_runs = 0;
  std::vector<std::pair<std::string, Experiment>> experiments;
};

/// Runs those that the command line names, or all, and returns the exit code.
int run(const Suite& suite, int argc, char** argv);

}  // namespace weft::experiments
