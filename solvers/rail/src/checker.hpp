#pragma once

#include <memory>

#include <weft/core/model.hpp>
#include <weft/plugin/checker.hpp>

namespace weft::rail {

std::unique_ptr<plugin::Checker> make_checker(const Model& model);

}  // namespace weft::rail
