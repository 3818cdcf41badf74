#pragma once

#include <optional>
#include <vector>

#include "instance.hpp"

namespace weft::mapf {

/// The components of a graph that have no junction: lines and rings. Movers keep their order on these.
class Tracks {
 public:
  explicit Tracks(const Graph& graph);

  bool all_lines() const { return all_lines_; }
  bool without_junctions() const { return without_junctions_; }

  /// The other way to the goal of a mover on a ring, given one way. False if it has none.
  bool way_round(const Instance& instance, MoverId mover, std::vector<EdgeId>& path) const;

  /// The proof `cannot_pass`, where goals would change the order of movers or leave them too little room.
  std::optional<Blockage> check_order(const Movers& movers) const;

 private:
  using TrackId = Id<struct TrackTag>;

  struct Track {
    std::vector<VertexId> vertices;
    bool ring = false;
  };

  struct Place {
    /// No id in a component with a junction.
    TrackId track;
    std::size_t offset = 0;
  };

  void add_track(const Neighbours& neighbours, VertexId first);
  std::optional<Blockage> check_line(const Movers& movers, std::span<const MoverId> row) const;
  std::optional<Blockage> check_ring(const Movers& movers, std::span<const MoverId> row) const;

  IdVector<TrackId, Track> tracks_;
  IdVector<VertexId, Place> places_;
  bool all_lines_ = true;
  bool without_junctions_ = true;
};

}  // namespace weft::mapf
