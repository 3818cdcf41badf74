#include "syntax/patterns.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "syntax/unsupported.hpp"

namespace weft::hddl {
namespace {

/// Letters of any script are welcome. The lead byte 0xE2 opens only punctuation and symbols, such as the
/// dash that a word processor puts in place of '-'.
bool fits_a_name(char character) {
  const auto byte = static_cast<unsigned char>(character);
  const char letter = fold_letter(character);
  return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '-' ||
         letter == '_' || (byte >= 0x80 && byte != 0xE2);
}

void check_characters(const Form& word, std::size_t start) {
  for (std::size_t i = start; i < word.text.size(); ++i) {
    if (!fits_a_name(word.text[i])) {
      const Form character = word.part(i, word.text[i] == '\xE2' ? 3 : 1);
      fail(character, "a name cannot contain {}: use letters, digits, '-' and '_'", quote(character));
    }
  }
}

void collect_conjuncts(const Form& form, std::vector<const Form*>& members) {
  if (form.calls("and")) {
    for (const Form& member : form.args()) {
      collect_conjuncts(member, members);
    }
  } else if (!form.is_round() || !form.items.empty()) {
    members.push_back(&form);
  }
}

std::optional<Moment> moment_in_one_word(const Form& word) {
  if (word.is("atstart") || word.is("at-start")) {
    return Moment::at_start;
  }
  if (word.is("atend") || word.is("at-end")) {
    return Moment::at_end;
  }
  return word.is("overall") || word.is("over-all") ? std::optional{Moment::over_all} : std::nullopt;
}

std::optional<Moment> moment_in_two_words(const Form& first, const Form& second) {
  if (!(first.is("at") || first.is("over")) || !second.is_word() || second.is_variable()) {
    return std::nullopt;
  }
  const std::string phrase = fmt::format("{} {}", first.text, second.text);
  std::vector<std::string_view> known;
  for (const Moment moment : {Moment::at_start, Moment::over_all, Moment::at_end}) {
    if (same_name(phrase, spelling(moment))) {
      return moment;
    }
    known.push_back(spelling(moment));
  }
  fail(first, "unknown time '{}'{}", phrase, did_you_mean(phrase, known));
}

}  // namespace

std::string_view expect_name(const Form& form, std::string_view what) {
  if (!form.is_word() || form.is_variable() || form.is_keyword() || form.text.starts_with('-')) {
    fail_expected(form, what);
  }
  check_characters(form, 0);
  return form.text;
}

std::string_view expect_variable(const Form& form) {
  if (!form.is_variable() || form.text.size() == 1) {
    fail_expected(form, "a variable such as '?x'");
  }
  check_characters(form, 1);
  return form.text;
}

double expect_number(const Form& form, std::string_view what) {
  if (!form.is_number()) {
    fail_expected(form, what);
  }
  const std::string_view digits = form.text.substr(form.text.starts_with('+') ? 1 : 0);
  double number = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc{}) {
    fail(form, "the number {} is out of range", quote(form));
  }
  return number;
}

const Form& expect_call(const Form& form, std::string_view what) {
  if (form.is_round() && !form.items.empty() && form.head().is_round()) {
    fail(form, "expected {}, found a list of lists; join them with '(and ...)'", what);
  }
  if (!form.is_call()) {
    fail_expected(form, what);
  }
  return form.head();
}

Forms expect_args(const Form& call, std::size_t count) {
  const Forms args = call.args();
  if (args.size() != count) {
    fail(args.size() > count ? args[count] : call.head(), "{} takes {} argument{}, not {}",
         quote(call.head()), count, count == 1 ? "" : "s", args.size());
  }
  return args;
}

bool is_infinity(const Form& form) {
  return form.is("inf") || form.is("+inf");
}

std::vector<const Form*> conjuncts(const Form& form) {
  return conjuncts(Forms{&form, 1});
}

std::vector<const Form*> conjuncts(Forms forms) {
  std::vector<const Form*> members;
  for (const Form& form : forms) {
    collect_conjuncts(form, members);
  }
  return members;
}

std::vector<TypedName> typed_list(Forms forms) {
  std::vector<TypedName> names;
  std::size_t typed = 0;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    const Form& form = forms[i];
    if (form.is("-")) {
      if (typed == names.size()) {
        fail(form, "expected a name before this '-'");
      }
      if (++i == forms.size()) {
        fail(form, "expected a type after this '-'");
      }
      for (; typed < names.size(); ++typed) {
        names[typed].type = &forms[i];
      }
    } else if (form.kind == Form::Kind::curly && i > 0 && typed < names.size() &&
               names.back().name == &forms[i - 1]) {
      names.back().attributes = &form;
    } else if (form.kind == Form::Kind::curly) {
      fail(form, "attributes belong right after a name, as in 'name {{...}} - type'");
    } else {
      names.push_back({.name = &form});
    }
  }
  return names;
}

std::optional<Timed> as_timed(const Form& form) {
  if (!form.is_call() || !form.items.back().is_round()) {
    return std::nullopt;
  }
  std::optional<Moment> moment;
  std::size_t body = 1;
  if (form.items.size() > 2 && !form.items[1].is_list()) {
    moment = moment_in_two_words(form.head(), form.items[1]);
    body = 2;
  } else {
    moment = moment_in_one_word(form.head());
  }
  if (!moment) {
    return std::nullopt;
  }
  if (form.items.size() > body + 1) {
    fail(form.items[body + 1], "'{}' takes one formula; join several with '(and ...)'", spelling(*moment));
  }
  return Timed{*moment, &form.items[body]};
}

std::string_view spelling(Moment moment) {
  constexpr auto spellings = std::to_array<std::string_view>({"at start", "over all", "at end"});
  return spellings[static_cast<std::size_t>(moment)];
}

std::string_view expect_keyword(const Form& word, Keywords known, std::string_view kind) {
  for (const Keyword& keyword : known) {
    if (word.is(keyword.spelling)) {
      return keyword.stands_for;
    }
  }
  refuse_if_unsupported(word);
  std::vector<std::string_view> spellings;
  std::string usual;
  for (const Keyword& keyword : known) {
    spellings.push_back(keyword.spelling);
    if (keyword.spelling == keyword.stands_for) {
      usual += fmt::format("{}{}", usual.empty() ? "" : ", ", keyword.spelling);
    }
  }
  const std::string hint = did_you_mean(word.text, spellings);
  fail(word, "unknown {} {}{}", kind, quote(word), hint.empty() ? "; expected one of " + usual : hint);
}

Fields::Fields(Forms forms, Keywords known) {
  for (std::size_t i = 0; i < forms.size(); i += 2) {
    const Form& word = forms[i];
    if (word.is_list() && i > 0) {
      fail(word, "{} takes one list, but a second follows; join them with '(and ...)', or check the brackets",
           quote(forms[i - 2]));
    }
    if (!word.is_word()) {
      fail_expected(word, "a keyword such as ':parameters'");
    }
    const std::string_view keyword = expect_keyword(word, known, "keyword");
    if (i + 1 == forms.size() || forms[i + 1].is_keyword()) {
      fail(word, "{} has no value; write '()' for none", quote(word));
    }
    if (find(keyword) != nullptr) {
      fail(word, "'{}' is given twice", keyword);
    }
    fields_.push_back({keyword, &forms[i + 1]});
  }
}

const Form* Fields::find(std::string_view keyword) const {
  const auto field = std::ranges::find(fields_, keyword, &Field::keyword);
  return field == fields_.end() ? nullptr : field->value;
}

Forms Fields::list(std::string_view keyword) const {
  const Form* value = find(keyword);
  if (value != nullptr && !value->is_round()) {
    fail_expected(*value, fmt::format("a list in round brackets after '{}'", keyword));
  }
  return value == nullptr ? Forms{} : value->items;
}

std::vector<const Form*> Fields::members(std::string_view keyword) const {
  const Form* value = find(keyword);
  return value == nullptr ? std::vector<const Form*>{} : conjuncts(*value);
}

}  // namespace weft::hddl
