#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <weft/core/time.hpp>

#include "capped_run.hpp"

namespace weft::popf {

enum class Verdict : std::uint8_t { valid, invalid, no_plan, out_of_time, out_of_memory };

/// One planner on one problem.
struct Result {
  Verdict verdict = Verdict::no_plan;
  double seconds = 0;  ///< Wall time for Weft, CPU time for POPF.
  double peak_mebibytes = 0;
  Time makespan;
  std::string fault;  ///< Why the plan is invalid, or where to look if there is none.

  bool valid() const { return verdict == Verdict::valid; }
};

/// A planner that was not run has no result.
struct Row {
  std::string problem;
  std::size_t blocks = 0;
  std::size_t requests = 0;
  std::optional<Result> first_plan;
  std::optional<Result> weft;
  std::optional<Result> popf;
};

struct Planner {
  std::string_view name;
  std::optional<Result> Row::*result;
};

inline constexpr std::array<Planner, 3> planners{
    {{"Weft --effort 0", &Row::first_plan}, {"Weft", &Row::weft}, {"POPF", &Row::popf}}};

struct Results {
  std::vector<Row> rows;  ///< At least one, by blocks and then by requests.
  Caps caps;
  bool checked_by_val = false;

  bool ran(const Planner& planner) const { return (rows.front().*planner.result).has_value(); }
};

}  // namespace weft::popf
