#include "planner.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "tenures.hpp"
#include "terrain.hpp"
#include "track.hpp"

namespace weft::rail {
namespace {

class RailPlanner final : public plugin::Planner {
 public:
  explicit RailPlanner(const Model& model)
      : model_(model), words_(model.domain()), cell_(model, words_), track_(model, words_, cell_) {}

  bool holds(FluentId /*predicate*/, std::span<const ObjectId> args,
             const plugin::LockView& state) const override {
    return args[0] == args[1] || (cell_.has_edge(args[0], args[1]) && !state.holder(args[1]).valid());
  }

  bool can_ignore(std::span<const ObjectId> new_objects) const override {
    return std::ranges::none_of(new_objects, [this](ObjectId object) { return may_be_on_the_rail(object); });
  }

  std::vector<plugin::Lock> initial_locks() const override {
    std::vector<plugin::Lock> locks;
    locks.reserve(cell_.movers.size());
    for (const Cell::Mover& mover : cell_.movers) {
      locks.push_back({mover.start, mover.object});
    }
    return locks;
  }

  std::optional<plugin::LockChange> locks(ActionId action, std::span<const ObjectId> args,
                                          const plugin::StateView& state) const override {
    const std::optional<MoveAction>& move = words_.moves[action];
    if (!move) {
      return plugin::LockChange{};
    }
    const ObjectId mover = move->mover_in(args);
    const ObjectId from = state.attribute(mover, move->position).object();
    const ObjectId to = move->target_in(args);
    if (!from.valid() || !cell_.has_edge(from, to)) {
      return std::nullopt;
    }
    return plugin::LockChange{plugin::Lock{to, mover}, from};
  }

  Time estimate(MethodId method, const Binding& binding, const plugin::Context& context) override {
    const auto [mover, goal] = trip_of(method, binding);
    if (!mover.valid() || !goal.valid()) {
      return Time::infinity();
    }
    return track_.router().travel_time(track_.profile(mover, context),
                                       track_.vertex(block_of(mover, context)), goal);
  }

  plugin::Answer expand(MethodId method, const Binding& binding, const plugin::Context& context) override {
    const Trip trip = trip_of(method, binding);
    if (!trip.mover.valid() || !trip.goal.valid()) {
      const Errand& errand = *words_.errands[method];
      return plugin::Obstacle{
          model_.name(binding[trip.mover.valid() ? errand.target : errand.mover]) + " is not on the rail",
          true};
    }
    // A move that was put between others leaves the state so, until those are checked again.
    for (const mapf::MoverId id : track_.movers()) {
      if (context.holder(block_of(id, context)) != track_[id].object) {
        return plugin::Obstacle{"the moves of " + model_.name(track_[id].object) + " do not join up"};
      }
    }
    const Tenures tenures(track_, context);
    mapf::Movers movers = survey(tenures, context);
    movers[trip.mover].goal = trip.goal;
    auto outcome = track_.router().solve(movers, tenures);
    if (const auto* blockage = std::get_if<mapf::Blockage>(&outcome)) {
      return explain(*blockage, trip, movers[trip.mover], context);
    }
    auto& routes = std::get<mapf::Routes>(outcome);
    if (repairs_the_last_move(trip, context) && !routes.moves.empty()) {
      const auto last =
          std::ranges::find(routes.moves.rbegin(), routes.moves.rend(), trip.mover, &mapf::Move::mover);
      std::erase_if(routes.moves,
                    [start = last->start](const mapf::Move& move) { return move.start >= start; });
    }
    return plugin::Expansion{calls_for(routes.moves, tenures), avoidable_delay(movers[trip.mover], routes),
                             routes.moves.empty() ? Time{} : routes.cost};
  }

  std::unique_ptr<plugin::Terrain> terrain(const plugin::Context& context) override {
    return make_terrain(track_, survey(Tenures(track_, context), context));
  }

 private:
  struct Trip {
    mapf::MoverId mover;
    mapf::VertexId goal;
  };

  bool may_be_on_the_rail(ObjectId object) const {
    const auto fits = [&](TypeId type) { return model_.is_a(object, type); };
    const auto takes_part = [&](const std::optional<MoveAction>& move) {
      return move && std::ranges::any_of(model_.domain().actions[move->action].scope.variables, fits,
                                         &Variable::type);
    };
    const auto has_position = [&](FluentId position) {
      return fits(model_.domain().fluents[position].parameters.front());
    };
    return std::ranges::any_of(model_.domain().fluents[words_.clear].parameters, fits) ||
           std::ranges::any_of(words_.positions, has_position) ||
           std::ranges::any_of(words_.moves, takes_part);
  }

  Trip trip_of(MethodId method, const Binding& binding) const {
    const Errand& errand = *words_.errands[method];
    return {track_.mover(binding[errand.mover]), track_.vertex(binding[errand.target])};
  }

  ObjectId block_of(mapf::MoverId mover, const plugin::StateView& state) const {
    return state.attribute(track_[mover].object, track_[mover].position).object();
  }

  /// Every mover, idle where the plan leaves it.
  mapf::Movers survey(const Tenures& tenures, const plugin::Context& context) {
    mapf::Movers movers;
    for (const mapf::MoverId id : track_.movers()) {
      const ObjectId block = block_of(id, context);
      const Time since = tenures.held_since(block);
      const Time ready = std::max({since, context.idle_from(track_[id].object), context.not_before()});
      movers.add({.start = track_.vertex(block),
                  .profile = track_.profile(id, context),
                  .since = since,
                  .ready = track_.can_leave(id, block, context) ? ready : Time::infinity()});
    }
    return movers;
  }

  bool repairs_the_last_move(Trip trip, const plugin::Context& context) const {
    const plugin::Call* repaired = context.repaired();
    if (repaired == nullptr || !repaired->action.valid() || !words_.moves[repaired->action]) {
      return false;
    }
    const MoveAction& move = *words_.moves[repaired->action];
    return track_.mover(move.mover_in(repaired->args)) == trip.mover &&
           track_.vertex(move.target_in(repaired->args)) == trip.goal;
  }

  /// Only a move that passes ahead of planned ones needs its time; the others go last on their blocks.
  std::vector<plugin::Call> calls_for(const std::vector<mapf::Move>& moves, const Tenures& tenures) {
    std::vector<plugin::Call> calls;
    calls.reserve(moves.size());
    for (const mapf::Move& move : moves) {
      const bool in_gap = !track_.router().is_line() &&
                          move.start < std::max(tenures.free_from(move.from), tenures.free_from(move.to));
      calls.push_back(track_.call(move));
      calls.back().start = in_gap ? move.start : Time::infinity();
    }
    return calls;
  }

  /// On a line every move is forced. Elsewhere, others might have been out of the way in time.
  Time avoidable_delay(const mapf::Mover& mover, const mapf::Routes& routes) {
    if (!track_.is_fixed()) {
      return Time::infinity();
    }
    if (track_.router().is_line() || !mover.mobile()) {
      return {};
    }
    return routes.cost - mover.ready - track_.router().travel_time(mover.profile, mover.start, mover.goal);
  }

  plugin::Obstacle explain(const mapf::Blockage& blockage, Trip trip, const mapf::Mover& mover,
                           const plugin::Context& context) {
    using Kind = mapf::Blockage::Kind;
    const std::string& name = model_.name(track_[trip.mover].object);
    const std::string& from = model_.name(track_.block(mover.start));
    const std::string& to = model_.name(track_.block(trip.goal));
    const std::string other = blockage.in_the_way.valid() && blockage.in_the_way != trip.mover
                                  ? model_.name(track_[blockage.in_the_way].object)
                                  : "the others";
    const bool has_path = track_.router().travel_time(mover.profile, mover.start, trip.goal).finite();
    if (!has_path || !mover.mobile()) {
      const std::string obstacle = track_.obstacle(trip.mover, mover.start, trip.goal, context);
      return {obstacle.empty() ? fmt::format("no track leads {} from {} to {}", name, from, to) : obstacle,
              !has_path && track_.is_fixed()};
    }
    if (blockage.kind == Kind::limit) {
      return {fmt::format("the search for a route of {} to {} reached its limit", name, to)};
    }
    return {fmt::format("{} cannot pass {} to get to {}", name, other, to),
            blockage.kind == Kind::cannot_pass && track_.is_fixed()};
  }

  const Model& model_;
  Vocabulary words_;
  Cell cell_;
  Track track_;
};

}  // namespace

std::unique_ptr<plugin::Planner> make_planner(const Model& model) {
  return std::make_unique<RailPlanner>(model);
}

}  // namespace weft::rail
