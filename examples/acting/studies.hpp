#pragma once

// The paper's experiments. A problem is run five times, and counts as one measurement.

#include <cstdint>
#include <optional>

#include "common/sample.hpp"

namespace weft::examples {

struct Study {
  struct Row {
    std::string label;
    std::optional<double> paper;  ///< Its figure, where it prints one.
    experiments::Sample sample;
  };

  std::string title;
  std::vector<Row> rows;
};

struct Problems {
  std::size_t count = 100;
  std::uint64_t first = 0;
};

/// Figure 3.
Study study_one_roomba(const Problems& problems);
/// Table 1, from the best strategy to the worst.
Study study_four_roombas(const Problems& problems, int seconds = 9);
/// Table 2, with the planning drone first and the reactive one second.
Study study_the_drone(const Problems& problems);
/// Figure 4, in thousandths.
Study study_spring_doors(const Problems& problems);

std::string as_table(const Study& study);
/// An SVG image with a panel of bars for each.
std::string as_plot(const std::vector<Study>& studies);

}  // namespace weft::examples
