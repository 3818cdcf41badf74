#include "splitter.hpp"

namespace weft::mapf {

Split Splitter::split(const Instance& instance, const Conflict& conflict, const Party& first,
                      const Party& second) {
  const Techniques& techniques = instance.limits.techniques;
  const auto rated = [&](Branches branches, Split::Kind kind) {
    Split result{.branches = std::move(branches), .kind = kind};
    for (const Branch& branch : result.branches) {
      result.costly += costs_more(instance, branch.mover == first.mover ? first : second, branch) ? 1 : 0;
    }
    return result;
  };

  if (conflict.at_target() && techniques.targets) {
    return rated(split_holds(instance, conflict), Split::Kind::target);
  }
  if (techniques.corridors && !instance.movers[first.mover].idle() && !instance.movers[second.mover].idle()) {
    if (std::optional<Branches> branches = corridors_.split(instance, conflict, first, second)) {
      return rated(std::move(*branches), Split::Kind::corridor);
    }
  }
  Split plain = rated(split_holds(instance, conflict), Split::Kind::plain);
  if (plain.costly < 2 && techniques.rectangles && Rectangles::apply(instance.network)) {
    if (std::optional<Branches> branches = rectangles_.split(instance, conflict, first, second)) {
      Split rectangle = rated(std::move(*branches), Split::Kind::rectangle);
      if (rectangle.costly >= plain.costly) {
        return rectangle;
      }
    }
  }
  return plain;
}

bool Splitter::costs_more(const Instance& instance, const Party& party, const Branch& branch) {
  if (instance.movers[party.mover].idle()) {
    return false;
  }
  tightened_.assign(party.constraints.begin(), party.constraints.end());
  for (const Constraint& constraint : branch.constraints) {
    if (constraint.mover == party.mover) {
      tightened_.push_back(constraint);
    }
  }
  return !low_level_.exists({.mover = party.mover,
                             .constraints = tightened_,
                             .least_arrival = party.least,
                             .latest_arrival = party.least});
}

}  // namespace weft::mapf
