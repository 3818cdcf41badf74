#include "syntax/names.hpp"

#include <numeric>

#include <fmt/core.h>

namespace weft::hddl {
namespace {

/// The form in which names are compared for a hint: '-' for '_' is the commonest slip of all.
std::string loosely(std::string_view name) {
  std::string loose;
  for (const char letter : name) {
    loose += letter == '_' ? '-' : fold_letter(letter);
  }
  return loose;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from one to the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

bool is_among(std::string_view name, Names names) {
  return std::ranges::any_of(names, [&](std::string_view other) { return same_name(name, other); });
}

std::string did_you_mean(std::string_view name, Names candidates) {
  constexpr std::size_t longest_compared = 100;
  if (name.size() > longest_compared) {
    return {};
  }
  const std::string wanted = loosely(name);
  std::size_t too_far = std::clamp<std::size_t>(name.size() / 3, 1, 3) + 1;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() >= name.size() + too_far || name.size() >= candidate.size() + too_far) {
      continue;
    }
    const std::size_t distance = edit_distance(wanted, loosely(candidate));
    if (distance < too_far && distance < std::max(name.size(), candidate.size())) {
      too_far = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? std::string{} : fmt::format("; did you mean '{}'?", nearest);
}

}  // namespace weft::hddl
