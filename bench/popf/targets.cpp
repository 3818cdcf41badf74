#include <algorithm>

#include <fmt/core.h>

#include "report.hpp"

namespace weft::popf {
namespace {

constexpr double most_seconds = 1;

void add_target(Targets& targets, const std::string& figure, bool met) {
  targets.lines += fmt::format("{}  {}\n", figure, met ? "ok" : "MISSED");
  targets.missed = targets.missed || !met;
}

void check_weft_alone(const Results& results, Targets& targets) {
  std::size_t runs = 0;
  std::size_t valid = 0;
  double slowest = 0;
  for (const Row& row : results.rows) {
    for (const std::optional<Result>& result : {row.first_plan, row.weft}) {
      if (result) {
        ++runs;
        valid += result->valid() ? 1U : 0U;
        slowest = std::max(slowest, result->seconds);
      }
    }
  }
  add_target(targets, fmt::format("every Weft plan valid: {} of {}", valid, runs), valid == runs);
  add_target(targets, fmt::format("slowest Weft run at most {} s: {:.3f} s", most_seconds, slowest),
             slowest <= most_seconds);
}

void check_against_popf(const Results& results, Targets& targets) {
  constexpr std::string_view target = "no longer than POPF's plan wherever POPF finishes";
  std::size_t finished = 0;
  std::size_t no_longer = 0;
  std::size_t invalid = 0;
  for (const Row& row : results.rows) {
    invalid += row.popf && row.popf->verdict == Verdict::invalid ? 1U : 0U;
    if (row.popf && row.popf->valid()) {
      ++finished;
      no_longer += row.weft->valid() && row.weft->makespan <= row.popf->makespan ? 1U : 0U;
    }
  }
  if (!results.rows.front().popf) {
    targets.lines += fmt::format("{}: not measured, POPF was not run\n", target);
    return;
  }
  // An invalid plan of POPF's, or none at all, points to a broken comparison.
  add_target(targets, fmt::format("{}: {} of {}", target, no_longer, finished),
             no_longer == finished && finished > 0 && invalid == 0);
}

}  // namespace

Targets check_targets(const Results& results) {
  Targets targets;
  check_weft_alone(results, targets);
  check_against_popf(results, targets);
  return targets;
}

}  // namespace weft::popf
