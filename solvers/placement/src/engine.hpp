#pragma once

#include <memory>
#include <set>
#include <vector>

#include <weft/htn/hierarchy.hpp>
#include <weft/htn/reachability.hpp>
#include <weft/plugin/plugin.hpp>
#include <weft/plugin/wiring.hpp>

#include "engagements.hpp"

namespace weft::placement {

/// What all plans for one model share: nothing here depends on what has been placed.
class Engine {
 public:
  Engine(const Model& subject, const plugin::Plugins& plugins);

  plugin::Planner& planner_of(FluentId predicate) const { return *planners[wiring_.by_predicate[predicate]]; }
  plugin::Planner& planner_of(MethodId method) const { return *planners[wiring_.by_method[method]]; }

  const plugin::Plugins& plugins() const { return wiring_.used; }
  const htn::Reachability& reachability();

  /// The cell that holds the object's holder, or false.
  CellId lock_cell(ObjectId object);
  /// Whether a request has the object as an argument.
  bool is_named(ObjectId object);

  /// Call when the model's facts have changed, or it has lost objects or requests.
  void forget_state() { reachability_.reset(); }
  void forget_requests();

  /// Binds all parameters of a repair by its precondition.
  const htn::Query& repair_query(ActionId action) const { return *action_queries_[action]; }
  const htn::Query& repair_query(MethodId method) const { return *method_queries_[method]; }

  const Model& model;
  const bool may_repair;
  /// Some action has an effect at its start, so the order of simultaneous starts may matter.
  const bool starts_interfere;
  /// Two actions may each need something from the middle of the other.
  const bool may_interlock;
  htn::Hierarchy hierarchy;
  htn::Cells cells;
  IdVector<plugin::PluginId, std::unique_ptr<plugin::Planner>> planners;
  IdVector<ActionId, char> effects_read_duration;
  IdVector<MethodId, char> can_synchronise;
  const Problem* with_goal = &model.problem();
  Engagements engagements;
  std::set<RequestId> begun;

 private:
  plugin::Wiring wiring_;
  std::optional<htn::Reachability> reachability_;
  IdVector<ObjectId, CellId> lock_cells_;
  IdVector<ObjectId, char> named_;
  std::size_t requests_seen_ = 0;
  IdVector<ActionId, std::unique_ptr<htn::Query>> action_queries_;
  IdVector<MethodId, std::unique_ptr<htn::Query>> method_queries_;
};

}  // namespace weft::placement
