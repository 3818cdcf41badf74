#include <algorithm>

#include <fmt/core.h>

#include <weft/grid/report.hpp>

namespace weft::grid {
namespace {

std::size_t makespan(const Solution& solution) {
  std::size_t steps = 0;
  for (const std::vector<Square>& path : solution.paths) {
    steps = std::max(steps, path.size() - 1);
  }
  return steps;
}

std::string write_text(const Solution& solution) {
  std::string text =
      fmt::format("; sum of costs {}, {}, makespan {}\n", solution.sum_of_costs,
                  solution.optimal() ? "optimal" : fmt::format("lower bound {}", solution.lower_bound),
                  makespan(solution));
  for (std::size_t agent = 0; agent < solution.paths.size(); ++agent) {
    text += fmt::format("{}:", agent);
    for (const Square square : solution.paths[agent]) {
      text += ' ' + describe(square);
    }
    text += '\n';
  }
  return text;
}

/// It has numbers only, and a line for each agent.
std::string write_json(const Solution& solution) {
  std::string text = fmt::format(
      "{{\n  \"sum_of_costs\": {},\n  \"optimal\": {},\n  \"lower_bound\": {},\n  \"makespan\": {},\n  "
      "\"paths\": [",
      solution.sum_of_costs, solution.optimal(), solution.lower_bound, makespan(solution));
  for (const std::vector<Square>& path : solution.paths) {
    text += &path == solution.paths.data() ? "\n    [" : ",\n    [";
    for (const Square& square : path) {
      text += fmt::format("{}[{}, {}]", &square == path.data() ? "" : ", ", square.x, square.y);
    }
    text += ']';
  }
  return text + "\n  ]\n}\n";
}

}  // namespace

std::string write_solution(const Solution& solution, Format format) {
  return format == Format::json ? write_json(solution) : write_text(solution);
}

std::string describe(Square square) {
  return fmt::format("({},{})", square.x, square.y);
}

}  // namespace weft::grid
