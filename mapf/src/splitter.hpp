#pragma once

#include <vector>

#include "corridors.hpp"
#include "rectangles.hpp"

namespace weft::mapf {

struct Split {
  /// Later ones are resolved first.
  enum class Kind : std::uint8_t { plain, rectangle, corridor, target };

  Branches branches;
  Kind kind = Kind::plain;
  /// How many of the branches are sure to cost more. With 2 the conflict is cardinal (Boyarski et al., 2015).
  int costly = 0;
};

/// Finds the strongest way to resolve a conflict, and how much it matters.
///
/// Whether a branch costs more is asked of the low level, bounded by the present cost. That takes the place
/// of decision diagrams, and holds for any constraint, move time and rule.
class Splitter {
 public:
  Splitter(const Graph& graph, PathSearch& low_level)
      : low_level_(low_level), corridors_(graph, low_level), rectangles_(graph, low_level) {}

  /// The parties are in the order of the conflict's holds.
  Split split(const Instance& instance, const Conflict& conflict, const Party& first, const Party& second);

 private:
  bool costs_more(const Instance& instance, const Party& party, const Branch& branch);

  PathSearch& low_level_;
  Corridors corridors_;
  Rectangles rectangles_;
  std::vector<Constraint> tightened_;
};

}  // namespace weft::mapf
