#pragma once

#include <optional>
#include <unordered_map>

#include <weft/htn/world.hpp>

#include "sketch.hpp"

namespace weft::improve {

/// A leaf as it was carried out once. Its offsets are not known yet.
struct TracedStep {
  htn::NodeId node;
  bool is_cut = false;  ///< A task that is left to a group of its own.
  htn::DurationRange duration;
  htn::Args resources;
  MoverId mover;
  std::optional<Few<PlaceId>> places;  ///< Nothing where any will do.
  Few<Access> accesses;
  std::vector<CellId> shapers;  ///< The cells that had a say in its duration or its places.
};

double as_number(Value value);

/// Carries out leaves one after another on a state of its own, and notes what each reads and changes.
class StepTracer final : public htn::State {
 public:
  enum class Outcome : std::uint8_t {
    done,
    impossible,  ///< In any state.
    failed,      ///< In this state, or it is beyond a sketch.
  };

  StepTracer(Trail& trail, const Model& model, htn::Cells& cells, const htn::Tree& tree,
             plugin::Terrain* terrain);

  Outcome trace(const htn::Leaf& leaf, TracedStep& step);

  Value at(CellId cell) const override;
  Value value(FluentId fluent, std::span<const ObjectId> args) const override;

 private:
  void trace_action(const Action& action, const htn::Leaf& leaf);
  void check_nodes(htn::NodeId lowest, htn::NodeId highest, Endpoint endpoint);
  void check(const Conditions& conditions, const Scope& scope, Binding& binding);
  bool check_level(const Condition& condition, const htn::Evaluator& evaluator);
  void narrow_places(const Condition& condition, const htn::Evaluator& evaluator);
  void apply(const std::vector<Effect>& effects, const htn::Evaluator& evaluator);
  void pin_reads(bool shaping, bool by_equality = false);
  void need(CellId cell, double least, double most, bool by_equality);
  void take_mover(MoverId mover);
  Access& access_to(CellId cell);
  void fail(Outcome outcome);

  const Model& model_;
  htn::Cells& cells_;
  const htn::Tree& tree_;
  plugin::Terrain* terrain_;
  std::unordered_map<CellId, MoverId> movers_by_position_;
  UndoVector<CellId, Value> changed_;

  TracedStep* step_ = nullptr;
  Outcome outcome_ = Outcome::done;
  PlaceId assumed_place_;
  mutable std::vector<CellId> reads_;
  mutable Few<MoverId> located_;  ///< The movers whose positions were read.
  mutable bool asked_plugin_ = false;
};

}  // namespace weft::improve
