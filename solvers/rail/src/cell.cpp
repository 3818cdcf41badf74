#include "cell.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::rail {

Cell::Cell(const Model& model, const Vocabulary& words) : successors(model.problem().objects.size()) {
  const Problem& problem = model.problem();
  const Fluent& clear = model.domain().fluents[words.clear];
  const auto is_block = [&](ObjectId object) { return model.is_a(object, clear.parameters[1]); };
  IdVector<ObjectId, char> on_rail(problem.objects.size());
  Location where = clear.where;
  for (const ObjectGraph& graph : problem.graphs) {
    if (!std::ranges::all_of(graph.vertices, is_block)) {
      continue;
    }
    where = graph.where;
    std::ranges::copy_if(graph.vertices, std::back_inserter(blocks),
                         [&](ObjectId block) { return std::exchange(on_rail[block], 1) == 0; });
    for (const auto [from, to] : graph.edges) {
      if (from != to && !has_edge(from, to)) {
        successors[from].push_back(to);
      }
    }
  }

  IdVector<ObjectId, ObjectId> holders(problem.objects.size());
  for (const Fact& fact : problem.facts) {
    if (!words.is_position(fact.fluent)) {
      continue;
    }
    const Mover mover{fact.args[0], fact.fluent, fact.value.object()};
    if (!mover.start.valid() || on_rail[mover.start] == 0) {
      throw InputError(where, fmt::format("'{}' starts off the rail: no object has its block among its "
                                          "'vertices' and 'edges'",
                                          model.name(mover.object)));
    }
    if (const ObjectId other = std::exchange(holders[mover.start], mover.object); other.valid()) {
      throw InputError(where, fmt::format("'{}' and '{}' are both on '{}' of this rail", model.name(other),
                                          model.name(mover.object), model.name(mover.start)));
    }
    movers.push_back(mover);
  }
  for (const TimedFact& timed : problem.timed_facts) {
    if (words.is_position(timed.fact.fluent)) {
      throw InputError(where, fmt::format("a timed fact moves '{}' on this rail; only actions may",
                                          model.name(timed.fact.args[0])));
    }
  }
}

bool Cell::has_edge(ObjectId from, ObjectId to) const {
  return from.index() < successors.size() &&
         std::ranges::find(successors[from], to) != successors[from].end();
}

}  // namespace weft::rail
