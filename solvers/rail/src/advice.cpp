#include <algorithm>

#include <fmt/core.h>

#include <weft/core/error.hpp>
#include <weft/rail/advice.hpp>

#include "cell.hpp"

namespace weft::rail {
namespace {

/// One for each kind of slip, since a file that has one tends to have many.
std::vector<std::string> slips_in(const Model& model, const Vocabulary& words, const Cell& cell) {
  std::vector<std::string> slips;
  IdVector<ObjectId, char> is_mover(model.problem().objects.size());
  for (const Cell::Mover& mover : cell.movers) {
    is_mover[mover.object] = 1;
  }
  for (const FluentId id : words.positions) {
    const Fluent& position = model.domain().fluents[id];
    const std::span<const ObjectId> objects = model.objects_of(position.parameters.front());
    const auto lost = std::ranges::find(objects, 0, [&](ObjectId object) { return is_mover[object]; });
    if (lost != objects.end()) {
      slips.push_back(
          fmt::format("'{}' has no '{}', so it is not on the rail, and is neither moved nor avoided",
                      model.name(*lost), position.name));
    }
  }
  const auto loose = std::ranges::find_if(
      cell.movers, [&](const Cell::Mover& mover) { return !model.is_resource(mover.object); });
  if (loose != cell.movers.end()) {
    slips.push_back(fmt::format("'{}' is no discrete_reusable_resource, so it may move while it works",
                                model.name(loose->object)));
  }
  for (const ObjectId from : cell.blocks) {
    const std::vector<ObjectId>& next = cell.successors[from];
    const auto trap = std::ranges::find_if(next, [&](ObjectId to) { return cell.successors[to].empty(); });
    if (trap != next.end()) {
      slips.push_back(
          fmt::format("no edge leads out of '{0}'; edges are one-way, so the way back is ({0} {1})",
                      model.name(*trap), model.name(from)));
      break;
    }
  }
  return slips;
}

}  // namespace

std::vector<std::string> advice_on(const Model& model) {
  const auto is_of_the_rail = [](const Fluent& fluent) {
    return fluent.kind == Fluent::Kind::external && is_rail_name(fold_case(fluent.name));
  };
  if (std::ranges::none_of(model.domain().fluents, is_of_the_rail)) {
    return {};
  }
  try {
    const Vocabulary words(model.domain());
    return slips_in(model, words, Cell(model, words));
  } catch (const InputError&) {
    return {};  // Making the plug-in's halves reports it.
  }
}

}  // namespace weft::rail
