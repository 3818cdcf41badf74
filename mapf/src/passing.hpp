#pragma once

#include <map>
#include <optional>
#include <vector>

#include "cuts.hpp"
#include "side_search.hpp"
#include "yard.hpp"

namespace weft::mapf {

/// Gets one mover past the others where pushing them ahead is not enough, or proves that nothing does.
class Passing {
 public:
  /// Brings the driver to its goal. On false the yard is as it was.
  bool shunt(Yard& yard, MoverId driver);

  /// A proof that the driver cannot reach its goal even if the others have none. It ignores time.
  std::optional<Blockage> refute(const Yard& yard, MoverId driver);

 private:
  enum class Walls { stand, give_way };

  /// Of the edges that some mover can take. The reference is good until the next call.
  const Cuts& cuts_for(const Yard& yard, Walls walls);
  bool advance(Yard& yard, const Cuts& cuts, MoverId driver, const Waypoint& waypoint);

  /// By the flags that tell which edges are open.
  std::map<std::vector<std::uint8_t>, Cuts> cache_;
  SideCounts counts_;
  std::vector<VertexId> sources_;
};

}  // namespace weft::mapf
