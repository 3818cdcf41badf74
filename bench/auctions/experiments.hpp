#pragma once

// Each prints its table and notes its targets. docs/benchmarks.md gives the methods.

#include <cstdint>
#include <filesystem>

#include "common/scoreboard.hpp"

namespace weft::experiments {

struct AuctionSetting {
  std::size_t runs = 30;
  std::uint64_t seed = 0;
  std::filesystem::path data;
};

void compare_with_leaves(const AuctionSetting& setting, Scoreboard& scoreboard);
void compare_with_optimum(const AuctionSetting& setting, Scoreboard& scoreboard);
void time_selective_valuation(const AuctionSetting& setting, Scoreboard& scoreboard);
void share_public_problems(const AuctionSetting& setting, Scoreboard& scoreboard);
void time_large_teams(const AuctionSetting& setting, Scoreboard& scoreboard);

}  // namespace weft::experiments
