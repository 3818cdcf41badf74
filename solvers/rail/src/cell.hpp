#pragma once

#include <vector>

#include "vocabulary.hpp"

namespace weft::rail {

/// The rail of a problem as it starts: its blocks and edges, from all graphs over blocks, and who is on it.
struct Cell {
  struct Mover {
    ObjectId object;
    FluentId position;
    ObjectId start;
  };

  /// Throws InputError where a mover is off the rail, or two share a block.
  Cell(const Model& model, const Vocabulary& words);

  bool has_edge(ObjectId from, ObjectId to) const;

  std::vector<ObjectId> blocks;
  IdVector<ObjectId, std::vector<ObjectId>> successors;
  std::vector<Mover> movers;
};

}  // namespace weft::rail
