#include "syntax/brackets.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace weft::hddl {
namespace {

constexpr std::size_t tab_width = 4;

std::size_t line_of(const Location& where) {
  const std::string_view before = std::string_view{where.source->text}.substr(0, where.offset);
  return static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1;
}

Form last_character(const Form& list) {
  return list.part(list.text.size() - 1);
}

/// The width of the blanks before a form, if it is the first on its line.
std::optional<std::size_t> indentation(const Form& form) {
  const Location where = form.where();
  const std::string& text = where.source->text;
  std::size_t width = 0;
  for (std::size_t i = where.offset; i > 0 && text[i - 1] != '\n'; --i) {
    if (text[i - 1] != ' ' && text[i - 1] != '\t') {
      return std::nullopt;
    }
    width += text[i - 1] == '\t' ? tab_width : 1;
  }
  return width;
}

bool is_section(const Form& form) {
  return form.is_call() && form.head().is_keyword();
}

/// Whether a list holds more than its head can take, as when it has swallowed its neighbour.
bool is_overfull(const Form& list) {
  if (!list.is_call() || list.head().is_keyword() || list.head().is_variable() || list.items.size() < 3) {
    return false;
  }
  const Forms args = list.args();
  if (list.calls("not")) {
    return true;
  }
  static constexpr auto binary =
      std::to_array<std::string_view>({"at", "over", "=", "<", "<=", ">", ">=", "assign", "increase",
                                       "decrease", "forall", "exists", "when", "imply"});
  if (is_among(list.head().text, binary)) {
    return args.size() > 2 && args.back().is_round();
  }
  static constexpr auto variadic = std::to_array<std::string_view>({"and", "or", "+", "-", "*", "/"});
  return !is_among(list.head().text, variadic) && args.back().is_round() && !args.back().calls("either");
}

/// Walks one section up to the first keyword that is out of place, and keeps the deepest list that looks
/// as if it should have ended. The lists around it look so too, having lost their brackets to it.
class MissingBracketSearch {
 public:
  explicit MissingBracketSearch(const Form& section) { visit(section, 0, indentation(section).value_or(0)); }

  const Form* culprit() const { return culprit_; }
  const Form* misplaced_keyword() const { return misplaced_keyword_; }

 private:
  void visit(const Form& list, std::size_t depth, std::size_t opening_indentation) {
    std::size_t line_indentation = opening_indentation;
    for (const Form& item : list.items) {
      if (is_section(item) || (depth > 0 && item.is_keyword())) {
        misplaced_keyword_ = item.is_list() ? &item.head() : &item;
        if (culprit_ == nullptr || culprit_->where().offset <= list.where().offset) {
          culprit_ = &list;
        }
        return;
      }
      const std::optional<std::size_t> own = indentation(item);
      line_indentation = own.value_or(line_indentation);
      if (own && *own <= opening_indentation && depth > 0) {
        suspect(list, depth);
      }
      if (item.is_list()) {
        visit(item, depth + 1, line_indentation);
      }
      if (misplaced_keyword_ != nullptr) {
        return;
      }
    }
    const std::optional<std::size_t> closing = indentation(last_character(list));
    if (is_overfull(list) || (closing && *closing < opening_indentation)) {
      suspect(list, depth);
    }
  }

  void suspect(const Form& list, std::size_t depth) {
    if (culprit_ == nullptr || depth > culprit_depth_) {
      culprit_ = &list;
      culprit_depth_ = depth;
    }
  }

  const Form* culprit_ = nullptr;
  std::size_t culprit_depth_ = 0;
  const Form* misplaced_keyword_ = nullptr;
};

/// Whether one of a list's items begins a line at this indentation.
bool has_item_at(const Form& list, std::size_t width) {
  return std::ranges::any_of(list.items, [&](const Form& item) { return indentation(item) == width; });
}

/// The first list within `list` after which the indentation goes on as if it were still open.
const Form* find_early_end(const Form& list, std::size_t opening_indentation) {
  std::size_t line_indentation = opening_indentation;
  for (std::size_t i = 0; i < list.items.size(); ++i) {
    const Form& item = list.items[i];
    line_indentation = indentation(item).value_or(line_indentation);
    if (!item.is_list()) {
      continue;
    }
    if (const Form* inner = find_early_end(item, line_indentation)) {
      return inner;
    }
    const bool is_last = i + 1 == list.items.size();
    const std::size_t next = indentation(is_last ? last_character(list) : list.items[i + 1]).value_or(0);
    if (is_last ? next > opening_indentation : next > line_indentation && has_item_at(item, next)) {
      return &item;
    }
  }
  return nullptr;
}

/// Blames a bracket within `section`, or else the last one of `list`, which certainly ends too early.
[[noreturn]] void fail_early_end(const Form& list, const Form& section) {
  const Form* suspect = find_early_end(section, indentation(section).value_or(0));
  fail(last_character(suspect == nullptr ? list : *suspect),
       "one closing bracket too many, here or nearby: the {} of line {} ends too early", quote(list),
       line_of(list.where()));
}

}  // namespace

bool are_a_pair(char opening, char closing) {
  return (opening == '(') == (closing == ')') && (opening == '[') == (closing == ']');
}

void fail_mismatch(const Form& list, bool closes_an_outer_list) {
  const Form bracket = last_character(list);
  if (closes_an_outer_list) {
    fail(list, "this '{}' is never closed: the {} on line {} does not match it", list.text.front(),
         quote(bracket), line_of(bracket.where()));
  }
  fail(bracket, "this {} does not match the '{}' on line {}", quote(bracket), list.text.front(),
       line_of(list.where()));
}

void fail_missing_bracket(const Form& outermost, const Form& innermost_unclosed) {
  for (const Form& section : outermost.items) {
    if (!section.is_list()) {
      continue;
    }
    const MissingBracketSearch search{section};
    if (const Form* keyword = search.misplaced_keyword()) {
      fail(*search.culprit(), "this '{}' is never closed: a bracket is missing before {} on line {}",
           search.culprit()->text.front(), quote(*keyword), line_of(keyword->where()));
    }
    if (&section == &outermost.items.back() && search.culprit() != nullptr) {
      fail(*search.culprit(), "this '{}' is never closed", search.culprit()->text.front());
    }
  }
  fail(innermost_unclosed, "this '{}' is never closed: the file ends first", innermost_unclosed.text.front());
}

void fail_extra_bracket(Forms top_level, const Form& bracket) {
  const Form& define = top_level.front();
  for (std::size_t i = 1; i < define.items.size(); ++i) {
    if (is_section(define.items[i - 1]) && !is_section(define.items[i])) {
      fail_early_end(define.items[i - 1], define.items[i - 1]);
    }
  }
  if (top_level.size() > 1) {
    fail_early_end(define, define.items.empty() ? define : define.items.back());
  }
  fail(bracket, "one closing bracket too many: this {} closes nothing", quote(bracket));
}

}  // namespace weft::hddl
