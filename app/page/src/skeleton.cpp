#include "skeleton.hpp"

#include <weft/core/error.hpp>

namespace weft::page {

std::string fill_skeleton(std::initializer_list<Filling> fillings) {
  std::string_view rest =
#include "page.html.inc"
      ;
  std::string page;
  for (const Filling& filling : fillings) {
    const std::size_t found = rest.find(filling.marker);
    if (found == std::string_view::npos) {
      throw Fault("the page has no place for " + std::string{filling.marker});
    }
    page += rest.substr(0, found);
    page += filling.text;
    rest.remove_prefix(found + filling.marker.size());
  }
  return page += rest;
}

std::string joined(std::span<const std::string_view> pieces) {
  std::string whole;
  for (const std::string_view piece : pieces) {
    whole += piece;
  }
  return whole;
}

}  // namespace weft::page
