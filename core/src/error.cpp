#include <algorithm>
#include <string_view>

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft {
namespace {

/// How much of a long line is shown on each side of the caret.
constexpr std::size_t context_bytes = 80;

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

/// Control characters would move the caret, or command the terminal.
std::string printable(std::string_view text) {
  std::string shown{text};
  std::ranges::replace_if(
      shown, [](char byte) { return static_cast<unsigned char>(byte) < 0x20U || byte == 0x7F; }, ' ');
  return shown;
}

std::string excerpt(std::string_view line, std::size_t column) {
  std::size_t first = column - std::min(column, context_bytes);
  std::size_t last = std::min(line.size(), column + context_bytes);
  while (first > 0 && !starts_character(line[first])) {
    --first;
  }
  while (last < line.size() && !starts_character(line[last])) {
    ++last;
  }
  const std::string lead = (first > 0 ? "..." : "") + printable(line.substr(first, column - first));
  return fmt::format("  {}{}{}\n  {}^", lead, printable(line.substr(column, last - column)),
                     last < line.size() ? "..." : "", std::string(count_characters(lead), ' '));
}

}  // namespace

std::string render(const Diagnostic& diagnostic) {
  std::string cause = (diagnostic.severity == Diagnostic::Severity::error ? "error: " : "warning: ") +
                      printable(diagnostic.message);
  if (!diagnostic.where.source) {
    return cause;
  }
  const std::string_view text = diagnostic.where.source->text;
  const std::string_view before = text.substr(0, diagnostic.where.offset);
  const std::size_t line_start = before.rfind('\n') + 1;  // Wraps to 0 on the first line.
  const std::string_view line = text.substr(line_start, text.find('\n', before.size()) - line_start);
  const std::string head =
      fmt::format("{}:{}:{}: {}", diagnostic.where.source->name, std::ranges::count(before, '\n') + 1,
                  count_characters(before.substr(line_start)) + 1, cause);
  return line.empty() ? head : head + "\n" + excerpt(line, before.size() - line_start);
}

InputError::InputError(const Location& where, const std::string& message)
    : std::runtime_error(render({.where = where, .message = message})),
      diagnostic_{.where = where, .message = message} {}

}  // namespace weft
