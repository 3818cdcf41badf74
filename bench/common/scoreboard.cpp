#include "scoreboard.hpp"

#include <fmt/core.h>

namespace weft::experiments {

void Scoreboard::check(const std::string& target, const std::string& figure, bool is_met) {
  lines_ += fmt::format("{}: {}  {}\n", target, figure, is_met ? "ok" : "MISSED");
  has_missed_ = has_missed_ || !is_met;
}

int Scoreboard::finish() const {
  fmt::print("{}", lines_);
  return has_missed_ ? 1 : 0;
}

}  // namespace weft::experiments
