#include "support/random_cells.hpp"

#include <numeric>

#include <fmt/core.h>

namespace weft::test {
namespace {

RailCell random_track(Layout layout, Random& random) {
  const int length = draw(random, 5, 12);
  switch (layout) {
    case Layout::line:
      return {length, line(length)};
    case Layout::ring:
      return {length, both_ways(one_way_ring(length))};
    case Layout::one_way_ring:
      return {length, one_way_ring(length)};
    case Layout::sidings: {
      Edges edges = one_way_line(length);
      edges.emplace_back(draw(random, 1, length - 2), length);
      edges.emplace_back(draw(random, 1, length - 2), length + 1);
      return {length + 2, both_ways(edges)};
    }
    default:
      return {3 * (length / 2), grid(length / 2, 3)};
  }
}

}  // namespace

int draw(Random& random, int least, int most) {
  return least + static_cast<int>(random.below(static_cast<std::size_t>(most - least) + 1));
}

RailCell random_cell(Layout layout, Random& random) {
  RailCell cell = random_track(layout, random);
  std::vector<int> segments(static_cast<std::size_t>(cell.segments));
  std::iota(segments.begin(), segments.end(), 0);
  random.shuffle(segments);
  cell.arms.assign(segments.begin(), segments.begin() + draw(random, 1, 4));
  for (int job = draw(random, 1, 8); job > 0; --job) {
    const int release = draw(random, 0, 3) == 0 ? draw(random, 0, 100) : 0;
    const int due = release + (draw(random, 0, 2) == 0 ? draw(random, 30, 150) : 100'000);
    cell.jobs.push_back({draw(random, 0, cell.segments - 1), draw(random, 0, cell.segments - 1),
                         fmt::format("release_time = {}, due_date = {}", release, due)});
  }
  return cell;
}

}  // namespace weft::test
