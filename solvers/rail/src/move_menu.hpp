#pragma once

#include <optional>
#include <vector>

#include <weft/plugin/planner.hpp>

#include "cell.hpp"

namespace weft::rail {

/// Asks the model how a mover can cross an edge, and how long that takes.
class MoveMenu {
 public:
  struct Crossing {
    const MoveAction* move;
    Time duration;
  };

  MoveMenu(const Model& model, const Vocabulary& words, const Cell::Mover& mover);

  /// Whether the quickest crossing of an edge depends on the state. If not, the state decides only
  /// whether the mover can move at all.
  bool varies() const { return varies_; }

  std::optional<Crossing> quickest(ObjectId from, ObjectId to, const plugin::Context& context,
                                   plugin::Context::Test test) const;
  /// Why the edge cannot be crossed now: "(glide a s2) needs (open s2)". Empty if it can, or nothing tells.
  std::string obstacle(ObjectId from, ObjectId to, const plugin::Context& context) const;
  plugin::Call call(const MoveAction& move, ObjectId from, ObjectId to) const;

 private:
  const Model& model_;
  Cell::Mover mover_;
  std::vector<const MoveAction*> moves_;
  bool varies_ = false;
};

}  // namespace weft::rail
