#include "failure_log.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace weft::placement {
namespace {

constexpr std::size_t causes_shown = 3;
constexpr std::size_t values_shown = 24;

}  // namespace

void FailureLog::note(std::size_t progress, std::string cause) {
  if (std::ranges::find(dead_ends_, cause, &DeadEnd::cause) != dead_ends_.end()) {
    return;
  }
  const auto place = std::ranges::upper_bound(dead_ends_, progress, std::greater{}, &DeadEnd::progress);
  dead_ends_.insert(place, {progress, std::move(cause)});
  if (dead_ends_.size() > causes_shown) {
    dead_ends_.pop_back();
  }
}

std::string FailureLog::summary() const {
  std::string text;
  if (!missing_.empty()) {
    const std::size_t shown = std::min(missing_.size(), values_shown);
    const auto last = std::next(missing_.begin(), static_cast<std::ptrdiff_t>(shown));
    text = fmt::format("; no value is given for {}", fmt::join(missing_.begin(), last, ", "));
    text += shown < missing_.size() ? fmt::format(" and {} more", missing_.size() - shown) : "";
  }
  for (const DeadEnd& dead_end : dead_ends_) {
    text += "; " + dead_end.cause;
  }
  return text;
}

}  // namespace weft::placement
