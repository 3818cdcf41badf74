#pragma once

#include <memory>

#include <weft/core/model.hpp>
#include <weft/plugin/planner.hpp>

namespace weft::rail {

std::unique_ptr<plugin::Planner> make_planner(const Model& model);

}  // namespace weft::rail
