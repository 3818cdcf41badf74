#pragma once

#include <string>

namespace weft::wire {

/// Tells a newcomer that another has its name.
struct NameTaken {
  std::string session;  ///< The newcomer's.
};

}  // namespace weft::wire
