#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace weft::cli {

/// A result, to standard output. Throws InputError where it cannot be written.
void print(std::string_view text);

/// A line for the user, to standard error.
void report(std::string_view line);

/// Writes all of the text or leaves the file as it was. Throws InputError where it cannot.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws InputError now where `write_file` would later, or would overwrite an input.
void check_writable(const std::filesystem::path& path, const std::vector<std::filesystem::path>& inputs);

/// "1 action", "2 actions"
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace weft::cli
