#include "progress_line.hpp"

#include <cstdio>

#include <fmt/core.h>
#include <unistd.h>

namespace weft::cli {

std::string describe(const Progress& progress, Objective objective) {
  if (!progress.value.finite()) {
    return "no plan for all requests yet";
  }
  std::string value =
      fmt::format("{} {}", sums_finishes(objective) ? "total finish" : "makespan", progress.value.brief());
  if (progress.bound == Time{}) {
    return value;
  }
  if (progress.value <= progress.bound) {
    return fmt::format("{}, lower bound {}, gap 0% (optimal)", value, progress.bound.brief());
  }
  return fmt::format("{}, lower bound {}, gap {:.1f}%", value, progress.bound.brief(),
                     100 * (progress.value - progress.bound).to_number() / progress.value.to_number());
}

ProgressLine::ProgressLine() : on_terminal_(::isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  show("");
}

void ProgressLine::show(const std::string& text) const {
  if (on_terminal_) {
    std::fprintf(stderr, "\r\x1b[K%s", text.c_str());
  }
}

}  // namespace weft::cli
