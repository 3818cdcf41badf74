#pragma once

// A plug-in's quick answers about travel, with which the improver can judge a plan without routing it.

#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/time.hpp>

namespace weft::plugin {

using PlaceId = Id<struct PlaceTag>;
using MoverId = Id<struct TerrainMoverTag>;

struct Stay {
  MoverId mover;
  PlaceId place;
};

struct Separation {
  bool is_needed = false;
  /// From the end of one stay to the start of the other. Needed or not, no earlier stay of the first mover
  /// asks for a later start than this.
  Time gap;
};

/// `travel` and `separation` take constant time, and are called from several threads at once.
class Terrain {
 public:
  struct Mover {
    ObjectId object;
    FluentId position;  ///< The attribute that holds its place.
    PlaceId start;
  };

  virtual ~Terrain() = default;

  virtual bool can_reach(Stay stay) = 0;
  /// For a mover that is alone. Infinite where it has no way.
  virtual Time travel(MoverId mover, PlaceId from, PlaceId to) const = 0;
  /// Between the stays of two movers.
  virtual Separation separation(Stay earlier, Stay later) const = 0;

  IdVector<PlaceId, ObjectId> places;
  IdVector<MoverId, Mover> movers;

  /// No mover is ever quicker than `travel`, or gets where `can_reach` denies.
  bool is_optimistic = false;
  /// Stays that keep their travel times and separations always have routes between them.
  bool is_exact = false;
};

}  // namespace weft::plugin
