#include <array>

#include <weft/page/page.hpp>

#include "skeleton.hpp"

namespace weft::page {
namespace {

constexpr std::string_view policy =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

constexpr auto style = std::to_array<std::string_view>({
#include "style.inc"
});

constexpr auto script = std::to_array<std::string_view>({
#include "script.inc"
});

/// Only `<` can end a script element or open a comment in it, and JSON has it only within strings.
std::string escaped(std::string_view json) {
  std::string text;
  for (const char letter : json) {
    if (letter == '<') {
      text += "\\u003c";
    } else {
      text += letter;
    }
  }
  return text;
}

}  // namespace

std::string write_page(std::string_view document) {
  return fill_skeleton({{"/* policy */", policy},
                        {"/* style */", joined(style)},
                        {"/* document */", escaped(document)},
                        {"/* script */", joined(script)}});
}

}  // namespace weft::page
