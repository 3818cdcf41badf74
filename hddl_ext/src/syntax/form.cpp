#include "syntax/form.hpp"

namespace weft::hddl {
namespace {

std::string_view clipped(std::string_view word) {
  constexpr std::size_t longest = 80;
  if (word.size() <= longest) {
    return word;
  }
  std::size_t length = longest;
  while (length > 0 && (static_cast<unsigned char>(word[length]) & 0xC0U) == 0x80U) {
    --length;
  }
  return word.substr(0, length);
}

}  // namespace

Location Form::where() const {
  return {*source, static_cast<std::size_t>(text.data() - (*source)->text.data())};
}

Form Form::part(std::size_t start, std::size_t length) const {
  return {.text = text.substr(start, length), .source = source};
}

std::string quote(const Form& form) {
  if (!form.is_list()) {
    const std::string_view shown = clipped(form.text);
    return fmt::format("'{}{}'", shown, shown.size() < form.text.size() ? "..." : "");
  }
  std::string inside;
  if (!form.items.empty()) {
    inside = form.head().is_list() ? "..." : clipped(form.head().text);
    inside += form.items.size() > 1 && !form.head().is_list() ? " ..." : "";
  }
  constexpr std::string_view opening = "([{";
  constexpr std::string_view closing = ")]}";
  return fmt::format("'{}{}{}'", form.text.front(), inside, closing[opening.find(form.text.front())]);
}

void fail_expected(const Form& form, std::string_view what) {
  fail(form, "expected {}, found {}", what, quote(form));
}

void fail_unknown(const Form& word, std::string_view kind, Names candidates) {
  fail(word, "unknown {} {}{}", kind, quote(word), did_you_mean(word.text, candidates));
}

}  // namespace weft::hddl
