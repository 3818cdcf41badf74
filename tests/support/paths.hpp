#pragma once

#include <filesystem>

namespace weft::test {

std::filesystem::path source_dir();

/// Third-party benchmark data. It may be absent: skip the test then.
std::filesystem::path data_dir();

}  // namespace weft::test
