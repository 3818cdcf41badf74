#pragma once

#include <string>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::rail {

/// Warnings about what the rail allows, but is more often a slip. None for a model that does not fit it.
std::vector<std::string> advice_on(const Model& model);

}  // namespace weft::rail
