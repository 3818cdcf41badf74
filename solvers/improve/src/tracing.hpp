#pragma once

#include <weft/htn/search.hpp>

#include "step_tracer.hpp"

namespace weft::improve {

/// One decomposition, while its tree is still there to look at.
struct Trace {
  const htn::Tree& tree;
  htn::NodeId top;  ///< The group's task, or its request's root.
  std::span<const TracedStep> steps;
};

/// The leaves that the network puts directly before each step, by their indices.
std::vector<Few<std::size_t>> predecessors_in(const Trace& trace);

/// The world in which the decomposition search lists the variants of a group.
class TracingWorld final : public htn::World {
 public:
  TracingWorld(Trail& trail, const Model& model, htn::Cells& cells, const htn::Tree& tree,
               plugin::Terrain* terrain);

  /// Nodes this near to the root are the group itself. With `may_cut`, the search stops at loosely attached
  /// tasks below them.
  void begin_group(std::size_t own_depth, bool may_cut);
  std::span<const TracedStep> steps() const { return {steps_.data(), steps_.size()}; }
  /// Whether something failed since `begin_group` that might work in another state.
  bool has_doubts() const { return doubts_; }
  /// Of the steps that were ruled out.
  const std::vector<CellId>& shapers() const { return shapers_; }

  const htn::State& state() const override { return tracer_; }
  std::optional<std::uint64_t> fingerprint() const override { return std::nullopt; }
  bool begin(htn::NodeId node) override;
  bool defers(htn::NodeId node) override;
  bool expand(htn::NodeId /*node*/) override { return true; }
  htn::Attempt perform(const htn::Leaf& leaf) override;
  bool acted(htn::NodeId leaf) const override { return !tree_[leaf].first_child.valid(); }
  bool finish(htn::NodeId /*node*/) override { return true; }

 private:
  const Model& model_;
  const htn::Tree& tree_;
  StepTracer tracer_;
  UndoStack<TracedStep> steps_;
  std::size_t own_depth_ = 0;
  bool may_cut_ = false;
  bool cutting_ = false;
  bool doubts_ = false;
  std::vector<CellId> shapers_;
};

}  // namespace weft::improve
