#include <algorithm>

#include <weft/rail/traffic.hpp>

#include "cell.hpp"

namespace weft::rail {
namespace {

bool has_rail(const Domain& domain) {
  return std::ranges::any_of(domain.fluents, [](const Fluent& fluent) {
    return fluent.kind == Fluent::Kind::external && is_rail_name(fold_case(fluent.name));
  });
}

}  // namespace

std::optional<Traffic> traffic_of(const Model& model, const Plan& plan) {
  if (!has_rail(model.domain())) {
    return std::nullopt;
  }
  const Vocabulary words(model.domain());
  const Cell cell(model, words);
  Traffic traffic{.blocks = cell.blocks};
  for (const ObjectId from : cell.blocks) {
    for (const ObjectId to : cell.successors[from]) {
      traffic.edges.push_back({from, to});
    }
  }
  for (const Cell::Mover& mover : cell.movers) {
    Traffic::Mover& route = traffic.movers.emplace_back(Traffic::Mover{mover.object, mover.start});
    for (const StepId step : plan.actions.ids()) {
      const PlannedAction& action = plan.actions[step];
      const std::optional<MoveAction>& move = words.moves[action.action];
      if (move && move->position == mover.position && move->mover_in(action.args) == mover.object) {
        route.moves.push_back({step, move->target_in(action.args)});
      }
    }
  }
  return traffic;
}

}  // namespace weft::rail
