#include "track.hpp"

#include <algorithm>

namespace weft::rail {
namespace {

using Test = plugin::Context::Test;

IdVector<ObjectId, mapf::VertexId> number_blocks(const Cell& cell) {
  IdVector<ObjectId, mapf::VertexId> vertices(cell.successors.size());
  for (std::size_t index = 0; index < cell.blocks.size(); ++index) {
    vertices[cell.blocks[index]] = mapf::VertexId{index};
  }
  return vertices;
}

mapf::Graph make_graph(const Cell& cell, const IdVector<ObjectId, mapf::VertexId>& vertices) {
  std::vector<mapf::Edge> edges;
  for (const ObjectId from : cell.blocks) {
    for (const ObjectId to : cell.successors[from]) {
      edges.push_back({vertices[from], vertices[to]});
    }
  }
  return {cell.blocks.size(), std::move(edges)};
}

}  // namespace

Track::Track(const Model& model, const Vocabulary& words, const Cell& cell)
    : cell_(cell),
      vertices_(number_blocks(cell)),
      movers_(vertices_.size()),
      router_(make_graph(cell, vertices_)) {
  for (const Cell::Mover& mover : cell.movers) {
    movers_[mover.object] = gaits_.add({MoveMenu(model, words, mover)});
  }
}

bool Track::is_fixed() const {
  return std::ranges::none_of(gaits_, [](const Gait& gait) { return gait.menu.varies(); });
}

mapf::ProfileId Track::profile(mapf::MoverId mover, const plugin::Context& context) {
  Gait& gait = gaits_[mover];
  if (gait.profile.valid() && !gait.menu.varies()) {
    return gait.profile;
  }
  mapf::MoveTimes times;
  gait.actions.clear();
  for (const auto [from, to] : router_.graph().edges()) {
    const auto crossing = gait.menu.quickest(
        block(from), block(to), context, gait.menu.varies() ? Test::all_conditions : Test::static_conditions);
    // The router needs moves to take time. Its times settle only their order.
    times.add(crossing ? std::max(crossing->duration, Time::ticks(1)) : Time::infinity());
    has_free_moves_ = has_free_moves_ || (crossing && crossing->duration == Time{});
    gait.actions.add(crossing ? crossing->move : nullptr);
  }
  return gait.profile = router_.add_profile(std::move(times));
}

bool Track::can_leave(mapf::MoverId mover, ObjectId block, const plugin::Context& context) const {
  return std::ranges::any_of(cell_.successors[block], [&](ObjectId to) {
    return gaits_[mover].menu.quickest(block, to, context, Test::all_conditions).has_value();
  });
}

std::string Track::obstacle(mapf::MoverId mover, mapf::VertexId from, mapf::VertexId to,
                            const plugin::Context& context) const {
  const mapf::Graph& graph = router_.graph();
  const auto hops = graph.times_to(to, mapf::MoveTimes(graph.edges().size(), Time::ticks(1)));
  std::string found;
  while (found.empty() && from != to && hops[from].finite()) {
    const auto target = [&](mapf::EdgeId edge) { return graph.edges()[edge].to; };
    const mapf::VertexId next = target(
        std::ranges::min(graph.edges_from(from), {}, [&](mapf::EdgeId edge) { return hops[target(edge)]; }));
    found = gaits_[mover].menu.obstacle(block(std::exchange(from, next)), block(next), context);
  }
  return found;
}

plugin::Call Track::call(const mapf::Move& move) const {
  const Gait& gait = gaits_[move.mover];
  return gait.menu.call(*gait.actions[router_.graph().find_edge(move.from, move.to)], block(move.from),
                        block(move.to));
}

}  // namespace weft::rail
