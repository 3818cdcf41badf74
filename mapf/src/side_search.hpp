#pragma once

// A search over where one mover, the driver, stands and how many others are on each side of it.
//
// On an undirected graph, movers that need no particular places can take any set of vertices in a connected
// part, so only their number there matters (Papadimitriou, Raghavan, Sudan and Tamaki, "Motion planning on
// a graph", 1994, study this problem). The driver can step into a side that is not full, and before it does
// the movers of that side can spread in any way over the sides of the vertex that it enters. So the search
// is exact where all can move both ways along every edge. Elsewhere it allows too much, and only its
// failure is certain.

#include <vector>

#include "cuts.hpp"
#include "state_table.hpp"
#include "yard.hpp"

namespace weft::mapf {

/// The other movers, by side of a vertex.
using SideCounts = std::vector<StateTable::Word>;

struct Waypoint {
  VertexId vertex;
  SideCounts counts;
};

struct Passage {
  enum class Verdict { found, impossible, gave_up };

  Verdict verdict = Verdict::gave_up;
  /// Without the driver's present position.
  std::vector<Waypoint> waypoints;
};

/// Which edges the driver may take.
enum class Driving { own_edges, either_way };

/// The shortest passage to the driver's goal; among those, one that displaces the others little.
Passage find_passage(const Yard& yard, const Cuts& cuts, MoverId driver, Driving driving);

/// Counts the movers as they stand in the yard, but for the driver and one on the vertex itself.
void count_sides(const Yard& yard, const Cuts& cuts, MoverId driver, VertexId vertex, SideCounts& counts);

}  // namespace weft::mapf
