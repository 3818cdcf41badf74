#pragma once

#include <string>

#include <weft/scheduler/scheduler.hpp>

namespace weft::service {

/// The same for all bodies that ask for the same, whatever their ids. Stores keep it, so it must not change.
std::string canonical_body(const Submission& submission);

}  // namespace weft::service
