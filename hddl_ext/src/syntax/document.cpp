#include "syntax/document.hpp"

#include <algorithm>
#include <array>

#include "syntax/patterns.hpp"

namespace weft::hddl {
namespace {

constexpr auto domain_sections = std::to_array<Keyword>({{":requirements"},
                                                         {":types"},
                                                         {":constants"},
                                                         {":predicates"},
                                                         {":f-predicates"},
                                                         {":functions"},
                                                         {":task"},
                                                         {":method"},
                                                         {":f-method"},
                                                         {":action"},
                                                         {":durative-action"}});

constexpr auto problem_sections = std::to_array<Keyword>({{":domain"},
                                                          {":requirements"},
                                                          {":objects"},
                                                          {":object-instances"},
                                                          {":object-instants", ":object-instances"},
                                                          {":htn"},
                                                          {":init"},
                                                          {":goal"},
                                                          {":metric"}});

constexpr auto roles = std::to_array<Keyword>({{"domain"}, {"problem"}});

Form only_definition(Forms top_level) {
  const Form& define = top_level.front();
  if (!define.calls("define")) {
    const std::string hint = define.is_call() ? did_you_mean(define.head().text, {{"define"}}) : "";
    fail(define, "this is not an HDDL file: it must begin with '(define', not {}{}", quote(define), hint);
  }
  if (top_level.size() > 1 && top_level[1].calls("define")) {
    fail(top_level[1], "a second '(define ...)': the domain and the problem each need a file of their own");
  }
  if (top_level.size() > 1) {
    fail(top_level[1], "{} follows the end of '(define ...)'", quote(top_level[1]));
  }
  return define;
}

Document::Role read_role(const Form& define) {
  constexpr std::string_view expected = "'(domain NAME)' or '(problem NAME)'";
  if (define.args().empty()) {
    fail(define, "the definition is empty: expected {}", expected);
  }
  const Form& header = define.args().front();
  if (expect_call(header, expected).is_keyword()) {
    fail_expected(header, expected);
  }
  const std::string_view role = expect_keyword(header.head(), roles, "kind of file");
  if (expect_args(header, 1).front().is_list()) {
    fail_expected(header.args().front(), "a name");
  }
  return role == "domain" ? Document::Role::domain : Document::Role::problem;
}

std::string_view read_keyword(const Form& section, Document::Role role) {
  const Form& word = expect_call(section, "a section such as '(:keyword ...)'");
  const bool in_domain = role == Document::Role::domain;
  const Keywords own = in_domain ? Keywords{domain_sections} : problem_sections;
  const Keywords other = in_domain ? Keywords{problem_sections} : domain_sections;
  const auto is_word = [&](const Keyword& keyword) { return word.is(keyword.spelling); };
  if (std::ranges::none_of(own, is_word) && std::ranges::any_of(other, is_word)) {
    fail(word, "{} belongs in the {} file", quote(word), in_domain ? "problem" : "domain");
  }
  return expect_keyword(word, own, "section");
}

}  // namespace

Document::Document(std::shared_ptr<const Source> source)
    : tree_(std::move(source)), define_(only_definition(tree_.top_level())), role_(read_role(define_)) {
  for (const Form& section : define_.args().subspan(1)) {
    // Generators write `(:constraints (and))` for none.
    if (!section.calls(":constraints") || !conjuncts(section.args()).empty()) {
      sections_.push_back({read_keyword(section, role_), &section});
    }
  }
}

std::vector<const Form*> Document::all(std::initializer_list<std::string_view> keywords) const {
  std::vector<const Form*> forms;
  for (const Section& section : sections_) {
    if (std::ranges::find(keywords, section.keyword) != keywords.end()) {
      forms.push_back(section.form);
    }
  }
  return forms;
}

const Form* Document::single(std::string_view keyword) const {
  const std::vector<const Form*> forms = all({keyword});
  if (forms.size() > 1) {
    fail(forms[1]->head(), "'{}' is given twice", keyword);
  }
  return forms.empty() ? nullptr : forms.front();
}

}  // namespace weft::hddl
