#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "report.hpp"

namespace weft::popf {
namespace {

using Cells = std::vector<std::string>;

std::string makespan_cell(const Result& result) {
  switch (result.verdict) {
    case Verdict::valid:
      return result.makespan.brief();
    case Verdict::invalid:
      return "invalid";
    case Verdict::out_of_time:
      return "time cap";
    case Verdict::out_of_memory:
      return "memory cap";
    default:
      return "no plan";
  }
}

std::vector<Cells> tabulate(const Results& results) {
  std::vector<Cells> lines{{"Problem"}};
  for (const Planner& planner : planners) {
    if (results.ran(planner)) {
      lines.front().insert(lines.front().end(), {std::string{planner.name}, "s", "MiB"});
    }
  }
  for (const Row& row : results.rows) {
    Cells& cells = lines.emplace_back(Cells{row.problem});
    for (const Planner& planner : planners) {
      if (const std::optional<Result>& result = row.*planner.result) {
        cells.insert(cells.end(), {makespan_cell(*result), fmt::format("{:.3f}", result->seconds),
                                   fmt::format("{:.0f}", result->peak_mebibytes)});
      }
    }
  }
  return lines;
}

std::string align(const std::vector<Cells>& lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (const Cells& cells : lines) {
    std::ranges::transform(cells, widths, widths.begin(), [](const std::string& cell, std::size_t width) {
      return std::max(cell.size(), width);
    });
  }
  std::string text;
  for (const Cells& cells : lines) {
    text += fmt::format("| {:<{}} |", cells[0], widths[0]);
    for (std::size_t column = 1; column < cells.size(); ++column) {
      text += fmt::format(" {:>{}} |", cells[column], widths[column]);
    }
    if (&cells == &lines.front()) {
      text += fmt::format("\n|{:-<{}}|", "", widths[0] + 2);
      for (std::size_t column = 1; column < cells.size(); ++column) {
        text += fmt::format("{:->{}}|", ":", widths[column] + 2);
      }
    }
    text += '\n';
  }
  return text;
}

std::string summarise(const Results& results, const Planner& planner) {
  if (!results.ran(planner)) {
    return fmt::format("- {} was not run: name its program with --popf PATH, or in the variable POPF.\n",
                       planner.name);
  }
  std::size_t solved = 0;
  std::size_t shared = 0;
  double ratios = 0;
  std::string faults;
  for (const Row& row : results.rows) {
    const Result& result = *(row.*planner.result);
    solved += result.valid() ? 1U : 0U;
    if (result.valid() && planner.result != &Row::popf && row.popf && row.popf->valid()) {
      ++shared;
      ratios += result.makespan.to_number() / row.popf->makespan.to_number();
    }
    if (!result.fault.empty()) {
      faults += fmt::format("  - {}: {}\n", row.problem, result.fault);
    }
  }
  const std::string against_popf =
      shared == 0 ? ""
                  : fmt::format(" On the {} that POPF solves too, its makespan averages {:.3f} of POPF's.",
                                shared, ratios / static_cast<double>(shared));
  return fmt::format("- {} solves {} of {}.{}\n{}", planner.name, solved, results.rows.size(), against_popf,
                     faults);
}

}  // namespace

std::string write_table(const Results& results) {
  std::string text = align(tabulate(results));
  text += fmt::format(
      "\nFor each planner: makespan, seconds (wall time for Weft, CPU time for POPF) and peak memory.\n"
      "Caps: {} s of CPU time and {} MiB. Plans were checked by Weft's validator{}.\n\n",
      results.caps.seconds, results.caps.mebibytes, results.checked_by_val ? " and by VAL" : "");
  for (const Planner& planner : planners) {
    text += summarise(results, planner);
  }
  return text;
}

}  // namespace weft::popf
