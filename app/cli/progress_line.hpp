#pragma once

#include <string>

#include <weft/core/objective.hpp>
#include <weft/core/progress.hpp>

namespace weft::cli {

/// "makespan 940, lower bound 900, gap 4.4%"
std::string describe(const Progress& progress, Objective objective);

/// One line of standard error that is written over and over, if that is a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  /// Wipes it.
  ~ProgressLine();

  void show(const std::string& text) const;

 private:
  bool on_terminal_;
};

}  // namespace weft::cli
