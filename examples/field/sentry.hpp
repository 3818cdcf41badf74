#pragma once

// Area monitoring: a robot that goes to (watch X Y) stays there, so it can take only one such task.
// (monitor N X Y ...) is what is left of area N once robots watch from those spots.

#include <weft/auction/pricer.hpp>

#include "terrain.hpp"

namespace field {

class Sentry final : public weft::auction::Pricer {
 public:
  static constexpr double range = 6;

  /// The terrain must outlive it.
  Sentry(const Terrain& terrain, Spot start) : terrain_(terrain), distances_(terrain.distances_from(start)) {}

  /// An unwatched cell costs far more than any way, so that a robot gains by handing the rest on.
  double cost(weft::auction::Tasks tasks, Order order) override;
  /// Its own best spot, by new cells seen for the cost, and the rest.
  std::optional<weft::auction::Node> decompose(const weft::auction::Task& task, weft::auction::Tasks held,
                                               std::span<const Fixed> fixed) override;

 private:
  const Area& area_of(const weft::auction::Task& task) const {
    return terrain_.areas[std::stoul(task.args[0])];
  }
  Area::Cells seen_before(const weft::auction::Task& task) const;
  double cost_of_post(Spot spot) const;

  const Terrain& terrain_;
  std::vector<float> distances_;
};

}  // namespace field
