#pragma once

// Each prints its table and notes its targets. docs/benchmarks.md gives the methods.

#include "common/runner.hpp"

namespace weft::experiments {

void compare_with_leaves(const Setting& setting, Scoreboard& scoreboard);
void compare_with_optimum(const Setting& setting, Scoreboard& scoreboard);
void time_selective_valuation(const Setting& setting, Scoreboard& scoreboard);
void share_public_problems(const Setting& setting, Scoreboard& scoreboard);
void time_large_teams(const Setting& setting, Scoreboard& scoreboard);

}  // namespace weft::experiments
