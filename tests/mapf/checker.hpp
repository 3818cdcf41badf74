#pragma once

#include <string>

#include "scene.hpp"

namespace weft::mapf::test {

/// The first rule that the routes break, or "". Shares no code with the router.
std::string find_fault(const Scene& scene, const Routes& routes);

}  // namespace weft::mapf::test
