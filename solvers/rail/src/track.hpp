#pragma once

#include <vector>

#include <weft/mapf/router.hpp>

#include "move_menu.hpp"

namespace weft::rail {

/// The cell in the router's terms: blocks as vertices, and each mover with its times along the edges.
class Track {
 public:
  Track(const Model& model, const Vocabulary& words, const Cell& cell);

  mapf::Router& router() { return router_; }
  /// No id for an object that is not on the rail.
  mapf::VertexId vertex(ObjectId block) const {
    return block.index() < vertices_.size() ? vertices_[block] : mapf::VertexId{};
  }
  mapf::MoverId mover(ObjectId object) const {
    return object.index() < movers_.size() ? movers_[object] : mapf::MoverId{};
  }
  ObjectId block(mapf::VertexId vertex) const { return cell_.blocks[vertex.index()]; }
  const Cell::Mover& operator[](mapf::MoverId mover) const { return cell_.movers[mover.index()]; }
  IdRange<mapf::MoverId> movers() const { return gaits_.ids(); }

  /// Whether the state has no say in any mover's times.
  bool is_fixed() const;
  /// Whether the profiles so far have the true times. They give a move of no length a tick.
  bool has_true_times() const { return !has_free_moves_; }
  mapf::ProfileId profile(mapf::MoverId mover, const plugin::Context& context);
  bool can_leave(mapf::MoverId mover, ObjectId block, const plugin::Context& context) const;
  /// What bars the shortest way that the edges alone would allow. Empty if nothing does, or there is none.
  std::string obstacle(mapf::MoverId mover, mapf::VertexId from, mapf::VertexId to,
                       const plugin::Context& context) const;
  /// The action for a move, by the mover's last profile.
  plugin::Call call(const mapf::Move& move) const;

 private:
  struct Gait {
    MoveMenu menu;
    mapf::ProfileId profile;
    IdVector<mapf::EdgeId, const MoveAction*> actions;
  };

  const Cell& cell_;
  IdVector<ObjectId, mapf::VertexId> vertices_;
  IdVector<ObjectId, mapf::MoverId> movers_;
  mapf::Router router_;
  IdVector<mapf::MoverId, Gait> gaits_;
  bool has_free_moves_ = false;
};

}  // namespace weft::rail
