#include <cmath>

#include <fmt/core.h>

#include <weft/core/time.hpp>

namespace weft {

std::optional<Time> Time::from_number(double number) {
  if (std::isnan(number) || std::abs(number) > limit().to_number()) {
    return std::nullopt;
  }
  return ticks(std::llround(number * ticks_per_unit));
}

std::string Time::fixed() const {
  const std::int64_t size = std::abs(count_);
  return fmt::format("{}{}.{:03}", count_ < 0 ? "-" : "", size / ticks_per_unit, size % ticks_per_unit);
}

std::string Time::brief() const {
  if (!finite()) {
    return count_ < 0 ? "-inf" : "+inf";
  }
  std::string text = fixed();
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') {
    text.pop_back();
  }
  return text;
}

}  // namespace weft
