#pragma once

#include <memory>

#include <weft/plugin/terrain.hpp>

#include "track.hpp"

namespace weft::rail {

/// For the movers as they stand. It refers to the track. Null for a network too large to tabulate.
std::unique_ptr<plugin::Terrain> make_terrain(Track& track, const mapf::Movers& movers);

}  // namespace weft::rail
