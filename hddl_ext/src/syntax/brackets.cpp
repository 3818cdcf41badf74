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

/// The first list that is followed by something which can only belong inside it.
const Form* closed_too_early(Forms top_level) {
  const Forms sections = top_level.front().items;
  for (std::size_t i = 1; i < sections.size(); ++i) {
    if (is_section(sections[i - 1]) && !is_section(sections[i])) {
      return &sections[i - 1];
    }
  }
  return top_level.size() > 1 ? &top_level.front() : nullptr;
}

}  // namespace

void check_pair(const Form& list) {
  const char opening = list.text.front();
  const char closing = list.text.back();
  if ((opening == '(') != (closing == ')') || (opening == '[') != (closing == ']')) {
    fail(list, "this '{}' is never closed: the '{}' on line {} does not match it", opening, closing,
         line_of(last_character(list).where()));
  }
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
  if (const Form* list = closed_too_early(top_level)) {
    fail(last_character(*list),
         "one closing bracket too many, here or shortly before: this ends the {} of line {}", quote(*list),
         line_of(list->where()));
  }
  fail(bracket, "one closing bracket too many: this {} closes nothing", quote(bracket));
}

}  // namespace weft::hddl
