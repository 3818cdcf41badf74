#pragma once

// A plan as the rail sees it, for drawings and reports: the track, and who moves where.

#include <optional>
#include <vector>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::rail {

struct Traffic {
  struct Move {
    StepId step;
    ObjectId target;
  };

  struct Mover {
    ObjectId object;
    ObjectId start;
    std::vector<Move> moves;  ///< In the plan's order.
  };

  std::vector<ObjectId> blocks;
  std::vector<ObjectGraph::Edge> edges;
  std::vector<Mover> movers;
};

/// Nothing where the domain has no rail. Throws InputError where the plug-in would refuse the model.
std::optional<Traffic> traffic_of(const Model& model, const Plan& plan);

}  // namespace weft::rail
