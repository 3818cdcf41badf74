#include "support/text.hpp"

#include <stdexcept>

namespace weft::test {

std::string edited(std::string_view text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at == std::string_view::npos || at != text.rfind(from)) {
    throw std::invalid_argument("the text does not hold this exactly once: " + std::string{from});
  }
  return std::string{text}.replace(at, from.size(), to);
}

}  // namespace weft::test
