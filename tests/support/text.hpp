#pragma once

#include <string>
#include <string_view>

namespace weft::test {

/// The text, with the one occurrence of `from` replaced.
std::string edited(std::string_view text, std::string_view from, std::string_view to);

}  // namespace weft::test
