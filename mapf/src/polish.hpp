#pragma once

#include <vector>

#include <weft/core/random.hpp>

#include "path_search.hpp"

namespace weft::mapf {

/// Shortens collision-free routes by replanning some movers around the paths of all others.
class Polisher {
 public:
  Polisher(const Network& network, PathSearch& low_level) : low_level_(low_level), traffic_(network) {}

  /// The low level must have been reset to the same movers. The instance must outlive its use here.
  void reset(const Instance& instance, const Routes& routes);
  Routes routes() const { return to_routes(*instance_, paths_); }
  Time cost() const { return cost_; }

  /// One mover at a time, while that saves time or moves. This uses gaps between reservations, and drops
  /// moves that made way for a path which was not taken in the end.
  void replan_each();

  /// A late mover together with some that are in its way, as in large neighbourhood search (Li, Chen,
  /// Harabor, Stuckey and Koenig, 2021). For `Rule::steps`.
  void replan_group();

 private:
  Time least_arrival(MoverId mover) const;
  void choose_group();
  void gather_hindrances(MoverId mover, std::size_t size);
  void join(MoverId mover);

  PathSearch& low_level_;
  const Instance* instance_ = nullptr;
  Paths paths_;
  Time cost_;
  Traffic traffic_;
  Random random_{0};
  std::vector<MoverId> group_;
};

}  // namespace weft::mapf
