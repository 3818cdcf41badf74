#pragma once

// Small things that every reader of text needs.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace weft {

/// Nothing unless the whole text is one decimal number in the type's range.
template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, status] = std::from_chars(text.data(), end, number);
  return status == std::errc{} && stop == end ? std::optional{number} : std::nullopt;
}

/// In quotes for a message, and cut between characters where it is too long.
inline std::string in_quotes(std::string_view text, std::size_t most_bytes) {
  std::size_t size = std::min(text.size(), most_bytes);
  while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) {
    --size;
  }
  return std::string{"'"}.append(text.substr(0, size)).append(size < text.size() ? "...'" : "'");
}

inline constexpr std::string_view capacity_range = "a whole number from 1 to 10^9";

inline bool is_in_capacity_range(double number) {
  return number >= 1 && number <= 1e9 && number == std::floor(number);
}

}  // namespace weft
