#pragma once

#include <memory>

#include <weft/plugin/plugin.hpp>

namespace paint_shop {

/// Answers the f-predicate `suits`, and expands the f-method `ramp` into steps of heating or venting.
std::shared_ptr<const weft::plugin::Plugin> make_ramp_plugin();

}  // namespace paint_shop
