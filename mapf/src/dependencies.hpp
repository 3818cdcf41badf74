#pragma once

#include <span>

#include <weft/mapf/problem.hpp>

namespace weft::mapf {

/// Two movers that must lose this much between them.
struct Dependency {
  MoverId first;
  MoverId second;
  Time loss;
};

/// A bound on what all movers must lose in sum: that of the edge-weighted vertex cover's linear relaxation,
/// rounded up to whole ticks in each connected part.
Time least_loss(std::span<const Dependency> dependencies);

}  // namespace weft::mapf
