#pragma once

// The one place that decodes input, so that every reader sees UTF-8 with "\n" line ends and plain
// spaces, however the file was saved.

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include <weft/core/error.hpp>

namespace weft {

inline constexpr std::size_t max_source_bytes = std::size_t{64} << 20U;

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A byte that is not UTF-8 is
/// taken as Latin-1. Throws InputError for binary data and for more than `max_source_bytes`.
std::shared_ptr<const Source> make_source(std::string name, std::string_view bytes);

/// Reads a file or a pipe to its end and decodes it. Throws InputError where it cannot be read.
std::shared_ptr<const Source> read_source(const std::filesystem::path& path);

}  // namespace weft
