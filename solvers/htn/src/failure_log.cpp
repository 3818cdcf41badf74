

#include <algorithm>

#include <fmt/format.h>

#include <weft/core/describe.hpp>
#include <weft/htn/failure_log.hpp>

namespace weft::htn {
namespace {

constexpr std::size_t causes_shown = 3;
constexpr std::size_t values_shown = 24;
constexpr std::size_t values_counted = 1000;
/// A search with fewer causes than are shown would otherwise spell one out at every dead end.
constexpr std::size_t most_repeats = 100;

}  // namespace

bool FailureLog::would_keep(std::size_t progress) const {
  return dead_ends_.empty() || progress > dead_ends_.back().progress ||
         (dead_ends_.size() < causes_shown && notes_ < most_repeats);
}

void FailureLog::note_missing(const Model& model, FluentId fluent, std::span<const ObjectId> args) {
  if (missing_.size() < values_counted) {
    missing_.insert(describe_cell(model, fluent, args));
  }
}

void FailureLog::note(std::size_t progress, std::string cause) {
  ++notes_;
  if (const auto same = std::ranges::find(dead_ends_, cause, &DeadEnd::cause); same != dead_ends_.end()) {
    progress = std::max(progress, same->progress);
    dead_ends_.erase(same);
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
    text += shown < missing_.size()
                ? fmt::format(" and {}{} more", missing_.size() < values_counted ? "" : "at least ",
                              missing_.size() - shown)
                : "";
  }
  for (const DeadEnd& dead_end : dead_ends_) {
    text += "; " + dead_end.cause;
  }
  return text;
}

}  // namespace weft::htn
