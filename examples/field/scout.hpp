#pragma once

// Area reconnaissance: (cover N) is done by going to enough points to (observe X Y) three quarters of area N.

#include <map>

#include <weft/auction/pricer.hpp>

#include "terrain.hpp"

namespace field {

class Scout final : public weft::auction::Pricer {
 public:
  static constexpr double range = 11;

  /// The terrain must outlive it.
  Scout(const Terrain& terrain, Spot start) : terrain_(terrain), start_(start) {}

  double cost(weft::auction::Tasks tasks, Order order) override;
  /// Two alternatives: the points that cost this robot least, and the fewest points, which suit a team.
  std::optional<weft::auction::Node> decompose(const weft::auction::Task& task, weft::auction::Tasks held,
                                               std::span<const Fixed> fixed) override;
  double least_cost(weft::auction::Tasks held, const weft::auction::Task& task) override;

  /// All areas, each as this robot would cover it, with neighbours in clusters.
  weft::auction::Node plan_mission();
  /// From its start through all of the spots: the best order for a few, and a good one for more.
  std::vector<Spot> tour(std::vector<Spot> spots);
  double length(const std::vector<Spot>& tour);
  /// Each set of an area's lookouts that sees enough beside `seen`, and has none to spare.
  std::vector<std::vector<Spot>> covers(const Area& area, const Area::Cells& seen = {},
                                        std::span<const Spot> barred = {}) const;

 private:
  double distance(Spot from, Spot to);
  void insert(std::vector<Spot>& tour, Spot spot);
  std::vector<Spot> best_tour(const std::vector<Spot>& spots);

  const Terrain& terrain_;
  Spot start_;
  std::map<Spot, std::vector<float>> distances_;
};

}  // namespace field
