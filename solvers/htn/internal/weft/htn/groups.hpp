#pragma once

#include <span>
#include <vector>

#include <weft/core/domain.hpp>

namespace weft::htn {

/// The sets of subtasks that the links connect, in the order of their first members.
std::vector<std::vector<SubtaskId>> groups_of(const Network& network, std::span<const Ordering> links);

}  // namespace weft::htn
