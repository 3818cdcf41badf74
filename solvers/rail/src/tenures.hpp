#pragma once

#include "track.hpp"

namespace weft::rail {

/// The tenures of the blocks so far, as the router's reservations.
class Tenures final : public mapf::Reservations {
 public:
  Tenures(const Track& track, const plugin::Context& context) : track_(track), context_(context) {}

  Time free_from(mapf::VertexId vertex) const override;
  void collect(mapf::VertexId vertex, Time after, std::vector<mapf::Interval>& out) const override;

  /// Since when the block's present holder has had it.
  Time held_since(ObjectId block) const;

 private:
  const Track& track_;
  const plugin::Context& context_;
};

}  // namespace weft::rail
