#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace weft::page {

/// What goes in place of a marker of web/page.html.
struct Filling {
  std::string_view marker;
  std::string_view text;
};

/// The fillings come in the order of their markers. Comments that get none stay, and show nothing.
std::string fill_skeleton(std::initializer_list<Filling> fillings);

std::string joined(std::span<const std::string_view> pieces);

}  // namespace weft::page
