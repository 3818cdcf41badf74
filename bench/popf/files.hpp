#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace weft::popf {

/// Makes the file's folder too. Throws InputError where it cannot be written.
void save(const std::filesystem::path& path, std::string_view bytes);

/// Empty where there is no such file.
std::string load(const std::filesystem::path& path);

}  // namespace weft::popf
