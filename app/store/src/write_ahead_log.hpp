#pragma once

#include <filesystem>

namespace weft::store {

/// SQLite takes the first bad frame of a log for its end, and drops the rest in silence. That is right for a
/// write that a crash cut short. This throws Damage where a later transaction shows that it was not.
void check_log(const std::filesystem::path& log);

}  // namespace weft::store
