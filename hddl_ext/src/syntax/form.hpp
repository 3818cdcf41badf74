#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include <weft/core/error.hpp>

#include "syntax/names.hpp"

namespace weft::hddl {

/// Bounds the depth of every recursion over forms, and over the formulas that they become.
inline constexpr std::size_t max_nesting = 256;

/// A node of the syntax tree: a word, a number, or a list in (), [] or {}. It is a view, valid
/// as long as its tree.
struct Form {
  enum class Kind : std::uint8_t { word, number, round, square, curly };

  Kind kind = Kind::word;
  std::string_view text;  ///< A list's includes its brackets.
  std::span<const Form> items;
  const std::shared_ptr<const Source>* source = nullptr;

  Location where() const;

  bool is_word() const { return kind == Kind::word; }
  bool is_number() const { return kind == Kind::number; }
  bool is_round() const { return kind == Kind::round; }
  bool is_list() const { return !is_word() && !is_number(); }
  bool is_variable() const { return text.starts_with('?'); }
  bool is_keyword() const { return text.starts_with(':'); }
  bool is(std::string_view word) const { return is_word() && same_name(text, word); }

  /// Whether this is a round list that opens with a word: its head. The rest are its arguments.
  bool is_call() const { return is_round() && !items.empty() && items.front().is_word(); }
  bool calls(std::string_view word) const { return is_call() && head().is(word); }
  const Form& head() const { return items.front(); }
  std::span<const Form> args() const { return items.subspan(1); }

  /// Some characters of this form, as a word of their own.
  Form part(std::size_t start, std::size_t length = std::string_view::npos) const;
};

using Forms = std::span<const Form>;

/// "'word'" or "'(head ...)'", short enough for a message.
std::string quote(const Form& form);

template <class... Args>
[[noreturn]] void fail(const Form& form, fmt::format_string<Args...> message, Args&&... args) {
  throw InputError(form.where(), fmt::format(message, std::forward<Args>(args)...));
}

/// "expected WHAT, found 'form'"
[[noreturn]] void fail_expected(const Form& form, std::string_view what);

/// "unknown KIND 'word'; did you mean 'candidate'?"
[[noreturn]] void fail_unknown(const Form& word, std::string_view kind, Names candidates);

}  // namespace weft::hddl
