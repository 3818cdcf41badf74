#pragma once

#include <string>

#include "results.hpp"

namespace weft::popf {

/// Markdown that also reads well on a terminal: a row for each problem, then a summary and any faults.
std::string write_table(const Results& results);

/// SVG, with one panel for time and one for makespan.
std::string write_plot(const Results& results);

struct Targets {
  std::string lines;  ///< One for each, with the measured figure.
  bool missed = false;
};

Targets check_targets(const Results& results);

}  // namespace weft::popf
