#pragma once

// Rectangle reasoning (Li, Harabor, Stuckey, Ma and Koenig, 2019), for steps on a grid.
//
// Two movers meet at right angles. Give each square around them a due time: that of the meeting, plus one for
// each step onward in either direction. A path that crosses a rectangle from side to side on time meets every
// path that does so from end to end, so one of the two must not be on time at its far side.
//
// That needs a mover which is on time there to have crossed the whole rectangle. It is checked square by
// square from the earliest arrivals under the mover's constraints, so obstacles and detours do no harm.

#include <array>
#include <optional>
#include <vector>

#include "path_search.hpp"

namespace weft::mapf {

/// One of the two movers, in a frame with the meeting at its origin.
class Crossing {
 public:
  /// `along` is the direction in which this mover comes to the meeting, and `across` that of the other.
  struct Offset {
    std::int32_t along = 0;
    std::int32_t across = 0;

    Offset transposed() const { return {across, along}; }
    bool operator==(const Offset&) const = default;
  };

  explicit Crossing(const Graph& graph) : arrivals_(graph), verdicts_(graph.vertex_count()) {}

  void reset(const Instance& instance, const Party& party, std::size_t meeting, Square along, Square across);
  void flood(PathSearch& low_level);

  /// How many steps before and after the meeting the path is on time.
  std::size_t steps_before() const { return meeting_ - first_; }
  std::size_t steps_after() const { return last_ - meeting_; }
  /// Where it is then, or as near to then as it is on time.
  Offset before(std::size_t steps) const;
  Offset after(std::size_t steps) const;

  /// Where the path is on time at the far side of a rectangle with that far corner; no id if it is not.
  VertexId exit(Offset far) const;
  /// Nothing unless the path breaks it. It needs `flood`.
  std::optional<Branch> barrier(Offset near, Offset far);

 private:
  struct Verdict {
    std::uint64_t rectangle = 0;
    bool crossed = false;
  };

  Offset offset(VertexId vertex) const;
  Time due(VertexId vertex) const;
  bool has_crossed(VertexId vertex, Offset near);

  const Instance* instance_ = nullptr;
  Party party_;
  Square along_;
  Square across_;
  /// Stays of the path.
  std::size_t first_ = 0;
  std::size_t meeting_ = 0;
  std::size_t last_ = 0;
  Arrivals arrivals_;
  std::uint64_t rectangle_ = 0;
  IdVector<VertexId, Verdict> verdicts_;
};

class Rectangles {
 public:
  Rectangles(const Graph& graph, PathSearch& low_level)
      : low_level_(low_level), first_(graph), second_(graph) {}

  static bool apply(const Network& network) {
    return network.rule() == Rule::steps && !network.squares().empty();
  }

  /// Nothing unless the conflict lies in a rectangle of more than one square.
  std::optional<Branches> split(const Instance& instance, const Conflict& conflict, const Party& first,
                                const Party& second);

 private:
  std::optional<Branches> split_up_to(Crossing::Offset far);

  PathSearch& low_level_;
  Crossing first_;
  Crossing second_;
  bool flooded_ = false;
};

}  // namespace weft::mapf
