#pragma once

// Problems for the example rail cell, in which a glide takes 3 and a delivery on the spot 15.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::test {

using Edges = std::vector<std::pair<int, int>>;

/// Segment N is sN, and the station below it is pN. Arms are aN, and job N moves tray tN as request rN.
struct RailCell {
  struct Job {
    int from = 0;
    int to = 0;
    std::string attributes;  ///< More of the request's, such as "due_date = 30".
  };

  int segments = 0;
  Edges edges;
  std::vector<int> arms;
  std::vector<Job> jobs;
  std::vector<int> spare_trays;  ///< Where the trays uN are, which no request of the problem names.
  std::string facts;

  std::string problem() const;
  Model model() const;
  Model model(std::string_view domain) const;
};

std::string rail_cell_domain();
/// With a task (tour TRAY FIRST SECOND), which has a safe point between its two deliveries.
std::string touring_domain();

Edges both_ways(Edges edges);
Edges one_way_line(int segments);
Edges one_way_ring(int segments);
Edges grid(int width, int height);
inline Edges line(int segments) {
  return both_ways(one_way_line(segments));
}

}  // namespace weft::test
