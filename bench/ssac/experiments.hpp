#pragma once

// The experiments of Lozenguez et al., section V, and one with faults.

#include <array>

#include <weft/expedition/expedition.hpp>

#include "common/runner.hpp"

namespace weft::experiments {

/// The paper's noc of 0.1, as a share of the map's diagonal.
inline constexpr double mild_opportunity_cost = 5.12;

inline constexpr std::array simultaneous_protocols{std::pair{"ssac", auction::Protocol::ssac},
                                                   std::pair{"d-ssac", auction::Protocol::d_ssac}};

void score_against_exhaustion(const Setting& setting, Scoreboard& scoreboard);
void count_steps(const Setting& setting, Scoreboard& scoreboard);
void time_ten_robots(const Setting& setting, Scoreboard& scoreboard);
void survive_faults(const Setting& setting, Scoreboard& scoreboard);

}  // namespace weft::experiments
