#pragma once

// The rail plug-in: movers that share a track, one to a block.
//
// It answers to the f-predicate `clear` and the f-methods `m_clear_and_move` and `m_reachable_location`,
// and learns all else from the model's structure. The rule: a move follows one directed edge, takes its
// target block when it starts and frees its source when it ends. A standing mover holds its block.

#include <memory>

#include <weft/plugin/plugin.hpp>

namespace weft::rail {

std::shared_ptr<const plugin::Plugin> make_plugin();

}  // namespace weft::rail
